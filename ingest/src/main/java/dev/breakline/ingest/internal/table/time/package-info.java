/** Which of a table's columns hold the time, in what format and in which zone. */
package dev.breakline.ingest.internal.table.time;
