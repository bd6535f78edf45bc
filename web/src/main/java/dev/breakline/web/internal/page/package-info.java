/** What the monitor and the report share: a chart's data and the assembly of a page. */
package dev.breakline.web.internal.page;
