/** Numbers and times as markets write them. Tables and messages share them. */
package dev.breakline.ingest.internal.value;
