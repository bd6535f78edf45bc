/** The second stage: which events a route wants, and how severe they are to it. */
package dev.breakline.alerts.internal.select;
