package dev.breakline.analytics;

/** A method cannot give an answer for this series. The message names the cause in a user's words. */
public final class FitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the cause, as a clause that can follow the name of the series. */
    public FitException(String message) {
        super(message);
    }
}
