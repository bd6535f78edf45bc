/** Which of a table's columns hold the symbol, the price and the size. */
package dev.breakline.ingest.internal.table.layout;
