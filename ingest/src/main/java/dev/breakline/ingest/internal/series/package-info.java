/** Whole series and tables of numbers in memory, for the methods that fit them. */
package dev.breakline.ingest.internal.series;
