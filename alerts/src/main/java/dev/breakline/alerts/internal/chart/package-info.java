/** The small chart in a chat message, and the bars that it is drawn from. */
package dev.breakline.alerts.internal.chart;
