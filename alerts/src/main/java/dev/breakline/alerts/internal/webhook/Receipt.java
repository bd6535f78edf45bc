package dev.breakline.alerts.internal.webhook;

/** A service's own name for a message that it took. */
public record Receipt(long messageId, boolean hasChart) {}
