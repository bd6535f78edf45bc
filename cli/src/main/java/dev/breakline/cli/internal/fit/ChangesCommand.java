package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.changes.Change;
import dev.breakline.analytics.changes.ChangeFitter;
import dev.breakline.analytics.changes.Changes;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code breakline fit changes}. */
@Command(
        name = "changes",
        description = "Steps and changes of slope, chosen together with nothing to set. Takes up to 2,000,000 values.")
final class ChangesCommand extends SeriesCommand {
    record ChangeJson(
            int index, @Nullable String time, Change.Kind kind, double step, double slopeBefore, double slopeAfter) {}

    @Override
    int mostValues() {
        return 2_000_000;
    }

    @Override
    Report fit(PriceSeries series) {
        Changes found = new ChangeFitter().fit(series.values());
        List<Change> changes = found.changes();
        var report = new Report(series);
        report.panel().line("regimes", found.line());
        changes.forEach(change -> report.panel().marker(label(change.kind()), change.index()));
        List<ChangeJson> json = changes.stream()
                .map(one -> new ChangeJson(
                        one.index(),
                        report.time(one.index()),
                        one.kind(),
                        one.step(),
                        one.slopeBefore(),
                        one.slopeAfter()))
                .toList();
        return report.field("changes", json)
                .field("regimes", found.regimes())
                .periods(found.periods().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .line("%s", changes.isEmpty() ? "No changes" : Plural.count(changes.size(), "change"))
                .table(
                        List.of("index", "time", "kind", "step", "slope before", "slope after"),
                        changes,
                        one -> List.of(
                                one.index(),
                                report.when(one.index()),
                                label(one.kind()),
                                one.step(),
                                one.slopeBefore(),
                                one.slopeAfter()));
    }

    private static String label(Change.Kind kind) {
        return switch (kind) {
            case STEP -> "step";
            case SLOPE -> "slope";
            case BOTH -> "step and slope";
        };
    }
}
