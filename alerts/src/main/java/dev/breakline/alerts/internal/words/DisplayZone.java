package dev.breakline.alerts.internal.words;

import dev.breakline.core.internal.common.ZoneIds;
import java.time.ZoneId;
import java.time.ZoneOffset;
import picocli.CommandLine.Option;

/** {@code --display-zone}, for every command that shows times to people. */
public final class DisplayZone {
    /** By name, since the offset is printed as "Z". */
    public static final ZoneId UTC = ZoneId.of("UTC");

    @Option(
            names = "--display-zone",
            paramLabel = "ZONE",
            converter = ZoneIds.class,
            description = "The zone in which times are shown, such as Asia/Tokyo. Records stay in UTC. Default: UTC.")
    private ZoneId zone = UTC;

    public ZoneId zone() {
        return zone.normalized().equals(ZoneOffset.UTC) ? UTC : zone;
    }
}
