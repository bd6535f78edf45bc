/** The first stage: events, and the facts that go with them, from Kafka or from the folder of a replay. */
package dev.breakline.alerts.internal.read;
