package dev.breakline.core.internal.common;

/** A failure whose cause is known and stated in the message: exit status 1. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
