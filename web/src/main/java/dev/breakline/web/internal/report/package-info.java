/** Turns a replay's folder into {@code report.html}, one file that opens offline. */
package dev.breakline.web.internal.report;
