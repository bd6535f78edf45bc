/** What reading gives: a tick, or the reason why there is none. */
package dev.breakline.ingest.internal.tick;
