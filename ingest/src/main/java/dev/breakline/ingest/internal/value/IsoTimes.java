package dev.breakline.ingest.internal.value;

import java.time.LocalDate;
import java.time.ZoneId;

/**
 * The quick way through the commonest spellings: 2024-01-02T03:04:05.678+01:00 or its leading parts, also with
 * dots or slashes in the date, or with neither dashes nor colons.
 */
final class IsoTimes {
    private static final int DATE_LENGTH = 10;
    private static final int MINUTES_LENGTH = 16;
    private static final int SECONDS_LENGTH = 19;

    private IsoTimes() {}

    /** Microseconds since the epoch, or {@link TimeParser#INVALID} for any other spelling. */
    static long parse(String spelled, ZoneId zone) {
        String text = spelled.length() > 13 && spelled.charAt(8) == ' ' && isDigit(spelled.charAt(4))
                ? punctuated(spelled)
                : spelled;
        if (text.length() < DATE_LENGTH || "-./".indexOf(text.charAt(4)) < 0 || text.charAt(7) != text.charAt(4)) {
            return TimeParser.INVALID;
        }
        int year = 100 * twoDigits(text, 0) + twoDigits(text, 2);
        int month = twoDigits(text, 5);
        int day = twoDigits(text, 8);
        int second = text.length() == DATE_LENGTH ? 0 : secondOfDay(text);
        if (second < 0 || !Dates.exists(year, month, day)) {
            return TimeParser.INVALID;
        }
        long localSeconds = LocalDate.of(year, month, day).toEpochDay() * 86_400 + second;
        int at = Math.min(text.length(), SECONDS_LENGTH);
        int micros = 0;
        if (at + 1 < text.length() && text.charAt(at) == '.') {
            for (int worth = 100_000; ++at < text.length() && isDigit(text.charAt(at)); worth /= 10) {
                micros += worth * (text.charAt(at) - '0');
            }
        }
        return inZone(localSeconds * 1_000_000 + micros, text, at, zone);
    }

    // From 20240102 03:04:05, 20240102 030405 or 20240102 030405678.
    private static String punctuated(String compact) {
        var text = new StringBuilder(compact).insert(6, '-').insert(4, '-');
        if (compact.length() == 18 && compact.charAt(11) != ':' && isDigit(compact.charAt(15))) {
            text.insert(17, '.');
        }
        return (compact.length() < 15 || compact.charAt(11) == ':'
                        ? text
                        : text.insert(15, ':').insert(13, ':'))
                .toString();
    }

    private static long inZone(long localMicros, String text, int at, ZoneId zone) {
        int left = text.length() - at;
        if (left == 0) {
            return TimeParser.inZone(localMicros, zone);
        }
        char sign = text.charAt(at);
        if (left == 1 && sign == 'Z') {
            return localMicros;
        }
        if (left != 6 || (sign != '+' && sign != '-') || text.charAt(at + 3) != ':') {
            return TimeParser.INVALID;
        }
        int offset = seconds(twoDigits(text, at + 1), twoDigits(text, at + 4), 0);
        return offset < 0 ? TimeParser.INVALID : localMicros - (sign == '+' ? offset : -offset) * 1_000_000L;
    }

    private static int secondOfDay(String text) {
        boolean toMinute = text.length() == MINUTES_LENGTH;
        boolean spelled = (toMinute || text.length() >= SECONDS_LENGTH)
                && (text.charAt(10) == 'T' || text.charAt(10) == ' ')
                && text.charAt(13) == ':'
                && (toMinute || text.charAt(16) == ':');
        return spelled ? seconds(twoDigits(text, 11), twoDigits(text, 14), toMinute ? 0 : twoDigits(text, 17)) : -1;
    }

    private static int seconds(int hour, int minute, int second) {
        boolean exists = (hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60;
        return exists ? 3600 * hour + 60 * minute + second : -1;
    }

    // The value of two digits. For other characters it is so negative that a year computed from it is negative too.
    private static int twoDigits(String text, int at) {
        char tens = text.charAt(at);
        char ones = text.charAt(at + 1);
        return isDigit(tens) && isDigit(ones) ? 10 * (tens - '0') + (ones - '0') : -10_000;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
