/** Records on Kafka: the connection, the names of the topics, and their readers and writers. */
package dev.breakline.topics.internal;
