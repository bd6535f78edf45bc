package dev.breakline.job.internal.config;

import java.io.Serializable;

/**
 * A declared split.
 *
 * @param time when trading in the new shares begins, in microseconds
 * @param ratio new shares for one old
 */
public record Split(long time, double ratio) implements Serializable {}
