/** From lines to a table: its delimiter, header, rows and columns. */
package dev.breakline.ingest.internal.table;
