/** Ticks to Kafka, from exchanges, files and standard input. */
package dev.breakline.cli.internal.feed;
