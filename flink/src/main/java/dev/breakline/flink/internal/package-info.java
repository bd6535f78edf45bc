/** Bars that close by ordinary watermarks, and the job's results in Flink's own types. */
package dev.breakline.flink.internal;
