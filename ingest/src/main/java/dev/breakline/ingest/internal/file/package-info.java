/** Reads the ticks of files as their vendors wrote them, and says how it read them. */
package dev.breakline.ingest.internal.file;
