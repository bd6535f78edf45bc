package dev.breakline.schemas.internal;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** What {@link Instant} prints and parses, with a short way for whole seconds: its own costs as much as the rest of a record. */
public final class InstantText {
    private static final String SHAPE = "0000-00-00T00:00:00Z";
    private static final long FIRST = LocalDateTime.of(0, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);
    private static final long END = LocalDateTime.of(10_000, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);

    private InstantText() {}

    public static String spell(Instant instant) {
        long second = instant.getEpochSecond();
        if (instant.getNano() != 0 || second < FIRST || second >= END) {
            return instant.toString();
        }
        var time = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
        return time + (time.getSecond() == 0 ? ":00Z" : "Z");
    }

    public static Instant parse(String text) {
        if (!hasShape(text)) {
            return Instant.parse(text);
        }
        return LocalDateTime.of(
                        number(text, 0, 4),
                        number(text, 5, 7),
                        number(text, 8, 10),
                        number(text, 11, 13),
                        number(text, 14, 16),
                        number(text, 17, 19))
                .toInstant(ZoneOffset.UTC);
    }

    // Instant alone knows the hour 24 and leap seconds.
    private static boolean hasShape(String text) {
        if (text.length() != SHAPE.length() || text.startsWith("24", 11) || text.startsWith("60", 17)) {
            return false;
        }
        for (int i = 0; i < SHAPE.length(); i++) {
            char c = text.charAt(i);
            if ((c >= '0' && c <= '9' ? '0' : c) != SHAPE.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
