package dev.breakline.topics.internal.format;

import java.util.Locale;

/** How a record is laid out in a Kafka message. */
public enum Format {
    /** Avro's single-object encoding: a marker and the schema's fingerprint, then the record. */
    AVRO,
    /** The Avro record alone. */
    AVRO_BARE,
    /** A zero byte and the schema's id in a registry, then the Avro record. */
    AVRO_CONFLUENT,
    JSON;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
