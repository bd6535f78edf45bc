package dev.breakline.ingest.internal.message;

import dev.breakline.ingest.internal.field.Role;
import java.util.Map;

/**
 * Where one tick came from, for a reader that tests the choice against many messages.
 *
 * @param roles the name of the field that gave each value
 * @param values every plain value of the message, by name
 */
public record TickFields(Map<Role, String> roles, Map<String, String> values) {}
