/** The names of columns and fields, and what they stand for. Tables and messages share them. */
package dev.breakline.ingest.internal.field;
