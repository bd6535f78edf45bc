/** The small chart in a chat message, and the closes that it is drawn from. */
package dev.breakline.alerts.internal.words.chart;
