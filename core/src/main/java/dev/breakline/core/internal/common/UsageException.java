package dev.breakline.core.internal.common;

/** Wrong usage or unreadable input: exit status 2, with the message as the only output. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }
}
