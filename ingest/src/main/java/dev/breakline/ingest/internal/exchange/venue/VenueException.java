package dev.breakline.ingest.internal.exchange.venue;

/** A venue did not give what was asked of it. The message is safe to print. */
public final class VenueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What can be done about it. */
    public enum Remedy {
        TRY_AGAIN,
        SLOW_DOWN,
        NAME_ANOTHER_PRODUCT,
        /** Nothing changes until the user acts. */
        NONE
    }

    private final Remedy remedy;

    public VenueException(Remedy remedy, String message) {
        super(message);
        this.remedy = remedy;
    }

    public Remedy remedy() {
        return remedy;
    }
}
