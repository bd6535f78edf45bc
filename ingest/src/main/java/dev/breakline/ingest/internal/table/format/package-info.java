/** Tables that are not delimited text: Parquet, workbooks, and JSON that holds columns or bare rows. */
package dev.breakline.ingest.internal.table.format;
