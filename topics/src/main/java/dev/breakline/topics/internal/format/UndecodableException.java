package dev.breakline.topics.internal.format;

/** A message is not what its topic's format promises. Trying again will not help. */
public final class UndecodableException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean foreign;

    UndecodableException(String message) {
        this(message, false);
    }

    private UndecodableException(String message, boolean foreign) {
        super(message, null, false, false);
        this.foreign = foreign;
    }

    static UndecodableException foreign(String message) {
        return new UndecodableException(message, true);
    }

    /** Whether the message is sound, but in another format or of an unknown schema. If not, it may be corrupt. */
    public boolean isForeign() {
        return foreign;
    }
}
