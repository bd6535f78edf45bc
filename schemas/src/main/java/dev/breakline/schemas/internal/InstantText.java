package dev.breakline.schemas.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** What {@link Instant} prints and parses, with a short way for whole seconds: its own costs as much as the rest of a record. */
public final class InstantText {
    private static final String SHAPE = "0000-00-00T00:00:00Z";
    private static final int SECONDS_IN_A_DAY = 86_400;
    private static final long FIRST = LocalDateTime.of(0, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);
    private static final long END = LocalDateTime.of(10_000, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);

    private InstantText() {}

    public static char[] spell(Instant instant) {
        long second = instant.getEpochSecond();
        if (instant.getNano() != 0 || second < FIRST || second >= END) {
            return instant.toString().toCharArray();
        }
        var date = LocalDate.ofEpochDay(Math.floorDiv(second, SECONDS_IN_A_DAY));
        int ofDay = Math.floorMod(second, SECONDS_IN_A_DAY);
        char[] text = SHAPE.toCharArray();
        Digits.put(date.getYear(), text, 4);
        Digits.put(date.getMonthValue(), text, 7);
        Digits.put(date.getDayOfMonth(), text, 10);
        Digits.put(ofDay / 3600, text, 13);
        Digits.put(ofDay / 60 % 60, text, 16);
        Digits.put(ofDay % 60, text, 19);
        return text;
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
