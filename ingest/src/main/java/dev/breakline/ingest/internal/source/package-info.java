/** From paths to lines of text: folders, pipes, compression, archives and encodings. */
package dev.breakline.ingest.internal.source;
