package dev.breakline.ingest.internal.value;

import dev.breakline.ingest.internal.field.FieldNames;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The names of months and weekdays, whole or shortened, in the languages that the JDK knows them in. */
final class CalendarWords {
    /** The value of a word that a date may hold but that says nothing: a weekday, "of" or "th". */
    static final int FILLER = 0;

    static final int UNKNOWN = -1;

    private static final Map<String, Integer> ENGLISH = english();

    private CalendarWords() {}

    /** The month from 1 that {@code word} names, or {@link #FILLER}, or {@link #UNKNOWN}. */
    static int month(String word) {
        Integer english = ENGLISH.get(word.toLowerCase(Locale.ROOT));
        return english != null ? english : Foreign.WORDS.getOrDefault(FieldNames.plain(word), UNKNOWN);
    }

    private static Map<String, Integer> english() {
        Map<String, Integer> words = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (Month month : Month.values()) {
            add(words, month.name(), month.getValue());
        }
        for (DayOfWeek day : DayOfWeek.values()) {
            add(words, day.name(), FILLER);
        }
        for (String filler : "st nd rd th of at de m г 年 月 日 년 월 일".split(" ", -1)) {
            words.put(filler, FILLER);
        }
        return words;
    }

    private static void add(Map<String, Integer> words, String name, int value) {
        String plain = FieldNames.plain(name);
        // A short form that two months share, as French "jui" is, names neither.
        words.merge(
                plain.substring(0, Math.min(3, plain.length())),
                value,
                (known, other) -> known.equals(other) ? known : UNKNOWN);
        words.put(plain, value);
    }

    /** Loaded only when a date is not in English, as locale data is slow to load. */
    private static final class Foreign {
        static final Map<String, Integer> WORDS = new HashMap<>();

        static {
            List<Locale> locales = Stream.of("de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "tr", "ru", "id")
                    .map(Locale::forLanguageTag)
                    .toList();
            for (Locale locale : locales) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    for (Month month : Month.values()) {
                        add(WORDS, month.getDisplayName(style, locale), month.getValue());
                    }
                    for (DayOfWeek day : DayOfWeek.values()) {
                        WORDS.putIfAbsent(FieldNames.plain(day.getDisplayName(TextStyle.FULL, locale)), FILLER);
                    }
                }
            }
        }

        private Foreign() {}
    }
}
