package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.steps.Atom;
import dev.breakline.analytics.steps.StepFitter;
import dev.breakline.analytics.steps.Steps;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code breakline fit steps}. */
@Command(name = "steps", description = "A step function, by matching pursuit. Takes up to 2,000,000 values.")
final class StepsCommand extends SeriesCommand {
    @Option(
            names = "--atoms",
            paramLabel = "M",
            description = "Find M rectangles, up to 1,000 (default: as many as stand out from the noise, up to 300).")
    private @Nullable Integer atoms;

    @Option(names = "--plain", description = "Run the paper's pursuit: no base level, and no refitting of heights.")
    private boolean plain;

    @Override
    int mostValues() {
        return 2_000_000;
    }

    @Override
    void checkOptions() {
        requireBetween("--atoms", atoms, 1, StepFitter.MAX_ATOMS);
    }

    @Override
    Report fit(PriceSeries series) {
        StepFitter fitter = new StepFitter().withPlain(plain);
        Steps steps = (atoms == null ? fitter : fitter.withAtoms(atoms)).fit(series.values());
        List<Atom> found = steps.atoms();
        var report = new Report(series).field("base", steps.base()).field("atoms", found);
        report.panel().line("steps", steps.line());
        report.line("A base level of %s and %s", steps.base(), Plural.count(found.size(), "atom"));
        if (atoms == null && found.size() == StepFitter.MAX_CHOSEN_ATOMS) {
            report.line("That is the most that are chosen unasked; --atoms finds more");
        } else if (atoms != null && found.size() < atoms) {
            report.line("That leaves nothing to explain");
        }
        return report.table(
                List.of("from", "to", "first time", "last time", "height"),
                found,
                atom -> List.of(
                        atom.from(), atom.to(), report.when(atom.from()), report.when(atom.to() - 1), atom.height()));
    }
}
