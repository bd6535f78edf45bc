/** Finds the ticks in one JSON message or Avro record. Files and topics share it. */
package dev.breakline.ingest.internal.message;
