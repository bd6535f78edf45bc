/** What differs from exchange to exchange: how to subscribe, parse and page. */
package dev.breakline.ingest.internal.exchange.venue;
