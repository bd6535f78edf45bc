/** What exchanges' feeds keep on Kafka beside their ticks: where to resume, and whether they are up. */
package dev.breakline.topics.internal.feeds;
