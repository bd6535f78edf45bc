/**
 * Breakline in your own Flink job: {@link dev.breakline.flink.Breakline} for DataStream, and
 * {@link dev.breakline.flink.BreaklineFunction} for SQL.
 */
package dev.breakline.flink;
