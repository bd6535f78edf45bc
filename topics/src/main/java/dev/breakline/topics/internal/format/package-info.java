/** A record's bytes on a topic, and the schema registry. */
package dev.breakline.topics.internal.format;
