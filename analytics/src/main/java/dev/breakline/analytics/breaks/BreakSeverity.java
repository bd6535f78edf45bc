package dev.breakline.analytics.breaks;

/** How rare a break's evidence is by chance, in three grades. */
public enum BreakSeverity {
    /** As rare as the false-alarm setting asks. */
    NOTICE(0),
    /** Ten times rarer. */
    WARNING(1),
    /** A hundred times rarer. */
    CRITICAL(2);

    /** How far its least score lies above the least that is reported. */
    final int decades;

    BreakSeverity(int decades) {
        this.decades = decades;
    }

    /** Grades a score that lies {@code decades} above the least that is reported. */
    static BreakSeverity of(double decades) {
        return decades >= CRITICAL.decades ? CRITICAL : decades >= WARNING.decades ? WARNING : NOTICE;
    }
}
