/** Ticks from exchanges: connecting, retrying, rate limits, history and the repair of gaps, for every venue alike. */
package dev.breakline.ingest.internal.exchange;
