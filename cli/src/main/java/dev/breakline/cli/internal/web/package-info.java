/** What the monitor, the report and the metrics share: an HTTP server, a chart's data and the assembly of a page. */
package dev.breakline.cli.internal.web;
