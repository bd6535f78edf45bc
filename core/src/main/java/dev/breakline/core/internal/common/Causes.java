package dev.breakline.core.internal.common;

import java.util.Objects;

/** Finds the words that matter in a chain of exceptions. */
public final class Causes {
    private Causes() {}

    /** The words of the first cause that is Breakline's own, or else of the innermost. */
    public static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof UsageException || root instanceof FailureException)) {
            root = root.getCause();
        }
        return firstLine(root);
    }

    public static String firstLine(Throwable failure) {
        return Objects.toString(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(failure.getClass().getSimpleName());
    }
}
