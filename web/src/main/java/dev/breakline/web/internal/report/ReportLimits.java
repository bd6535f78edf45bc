package dev.breakline.web.internal.report;

/**
 * What a report holds at most, which bounds both its size and the memory used to write it.
 *
 * @param charts symbols with a chart
 * @param points points on all charts together, and cells on all heat maps
 * @param segments trend segments on all charts together
 * @param breaks events of each kind in the table and on the charts, and flashes besides those that they confirm
 * @param closeUps breaks around which no bars are merged
 */
record ReportLimits(int charts, int points, int segments, int breaks, int closeUps) {
    static final ReportLimits USUAL = new ReportLimits(1_000, 500_000, 50_000, 10_000, 1_000);
}
