package dev.breakline.web.internal.monitor;

import java.time.Duration;
import java.time.ZoneId;

/**
 * How the page treats time.
 *
 * @param zone in which it shows times, until its reader chooses another
 * @param flashMaxAge a flash whose tick is further behind the clock is shown, but rings no bell
 */
public record Viewing(ZoneId zone, Duration flashMaxAge) {}
