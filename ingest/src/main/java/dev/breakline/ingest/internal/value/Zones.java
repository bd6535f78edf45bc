package dev.breakline.ingest.internal.value;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Time zones as they are written after a time or in a column's name. */
public final class Zones {
    private static final Map<String, ZoneId> SHORT_NAMES =
            shortNames("Z=Z UTC=Z GMT=Z EST=-05 EDT=-04 CDT=-05 MST=-07 MDT=-06 PST=-08 PDT=-07 WET=Z WEST=+01"
                    + " BST=+01 CET=+01 CEST=+02 MEZ=+01 MESZ=+02 EET=+02 EEST=+03 MSK=+03 HKT=+08 SGT=+08 JST=+09"
                    + " KST=+09 AEST=+10 AEDT=+11 ET=America/New_York CT=America/Chicago PT=America/Los_Angeles");

    private static final Set<String> AMBIGUOUS = Set.of("CST", "IST");
    private static final Pattern OFFSET = Pattern.compile(
            "(?:GMT|UTC)? ?([-+])(\\d\\d?)(?::?(\\d\\d))?(?::(\\d\\d))?(?: ?[(\\[].*[)\\]]| [A-Z]{3,4})?");

    private Zones() {}

    /** The zone that {@code text} names, or else null; {@code stated} stands in for an ambiguous abbreviation. */
    public static @Nullable ZoneId parse(String text, @Nullable ZoneId stated) {
        String upper = StringUtils.strip(text, "()").toUpperCase(Locale.ROOT);
        if (isAmbiguous(upper)) {
            return stated;
        }
        try {
            Matcher offset = OFFSET.matcher(text);
            if (offset.matches()) {
                int sign = offset.group(1).equals("-") ? -1 : 1;
                return ZoneOffset.ofHoursMinutesSeconds(
                        sign * number(offset, 2), sign * number(offset, 3), sign * number(offset, 4));
            }
            return text.contains("/") ? ZoneId.of(text) : SHORT_NAMES.get(upper);
        } catch (DateTimeException noSuchZone) {
            return null;
        }
    }

    /**
     * The zone of a whole file or column; null if unknown. There "CET" or "PDT" means the region, with its summer time.
     */
    public static @Nullable ZoneId allYear(String name) {
        return switch (name.replaceFirst("(?i: standard| daylight)?(?i: time)$|(?<=^[A-Z]{3,4})/[A-Z]{3,4}$", "")) {
            case "EST", "EDT", "Eastern" -> ZoneId.of("America/New_York");
            case "CDT", "Central" -> ZoneId.of("America/Chicago");
            case "MST", "MDT" -> ZoneId.of("America/Denver");
            case "PST", "PDT", "Pacific" -> ZoneId.of("America/Los_Angeles");
            case "BST" -> ZoneId.of("Europe/London");
            case "WET", "WEST" -> ZoneId.of("WET");
            case "CET", "CEST", "MEZ", "MESZ" -> ZoneId.of("CET");
            case "EET", "EEST" -> ZoneId.of("EET");
            case "AEST", "AEDT" -> ZoneId.of("Australia/Sydney");
            default -> isSeconds(name) ? ZoneOffset.ofTotalSeconds(Integer.parseInt(name)) : parse(name, null);
        };
    }

    // An offset such as -18000, which is a whole number of quarter hours.
    private static boolean isSeconds(String name) {
        return name.matches("0|-?([1-9]\\d{3}|[1-5]\\d{4})") && Integer.parseInt(name) % 900 == 0;
    }

    /** Whether the abbreviation is that of several zones. */
    public static boolean isAmbiguous(String name) {
        return AMBIGUOUS.contains(name);
    }

    /** A group of digits as a number; 0 if the group matched nothing. */
    static int number(Matcher matcher, int group) {
        String digits = matcher.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Map<String, ZoneId> shortNames(String pairs) {
        return Stream.of(pairs.split(" ", -1))
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> ZoneId.of(pair[1])));
    }
}
