/** The bytes in which a streaming model, or the job, saves its state. */
package dev.breakline.analytics.internal.snapshot;
