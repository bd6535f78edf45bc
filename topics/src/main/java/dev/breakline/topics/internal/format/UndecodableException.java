package dev.breakline.topics.internal.format;

/** A message is not what its topic's format promises. Trying again will not help. */
public final class UndecodableException extends Exception {
    private static final long serialVersionUID = 1L;

    UndecodableException(String message) {
        super(message, null, false, false);
    }
}
