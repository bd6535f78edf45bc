package dev.breakline.ingest.internal.source;

/**
 * A line of text without its end.
 *
 * @param number from 1
 * @param cut whether the line is past the limit of length, so that this is a piece and the next goes on from it
 */
public record Line(String text, long number, boolean cut) {}
