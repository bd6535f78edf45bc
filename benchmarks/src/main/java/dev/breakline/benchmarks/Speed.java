package dev.breakline.benchmarks;

import dev.breakline.benchmarks.speed.FlushCost;
import dev.breakline.benchmarks.speed.IdleCost;
import dev.breakline.benchmarks.speed.JobSpeed;
import dev.breakline.benchmarks.speed.Latency;
import dev.breakline.benchmarks.speed.LibraryCost;
import dev.breakline.benchmarks.speed.MarketSpeed;
import dev.breakline.benchmarks.speed.MethodSpeed;
import dev.breakline.benchmarks.speed.ModelCosts;
import dev.breakline.benchmarks.speed.ReplaySpeed;
import dev.breakline.benchmarks.speed.StateSize;
import dev.breakline.benchmarks.speed.WideReplay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.util.FileUtils;

/** {@code benchmarks/run speed [PART...]}: every speed figure of the manual, or some of them. */
public final class Speed {
    private static final List<String> PARTS = List.of(
            "state",
            "methods",
            "models",
            "start",
            "bars",
            "ticks",
            "wide-replay",
            "parallelism",
            "job",
            "wide-job",
            "market",
            "library",
            "latency",
            "idle",
            "flush");

    private Speed() {}

    public static void main(String[] args) throws Exception {
        System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
        for (String part : args.length == 0 ? PARTS : List.of(args)) {
            Path scratch = Files.createTempDirectory("breakline-speed-");
            try {
                switch (part) {
                    case "state" -> StateSize.report();
                    case "methods" -> MethodSpeed.report();
                    case "models" -> ModelCosts.report();
                    case "start" -> ReplaySpeed.reportSmallFile(scratch);
                    case "bars" -> ReplaySpeed.reportBars(scratch);
                    case "ticks" -> ReplaySpeed.reportTicks(scratch);
                    case "parallelism" -> JobSpeed.reportParallelism(scratch);
                    case "job" -> JobSpeed.report(scratch);
                    case "wide-replay" -> WideReplay.report(scratch);
                    case "wide-job" -> JobSpeed.reportManySymbols(scratch);
                    case "market" -> MarketSpeed.report(scratch);
                    case "library" -> LibraryCost.report();
                    case "latency" -> Latency.report(scratch);
                    case "idle" -> IdleCost.report(scratch);
                    case "flush" -> FlushCost.report(scratch);
                    default -> throw new IllegalArgumentException("The parts are " + PARTS);
                }
            } finally {
                FileUtils.deleteDirectory(scratch.toFile());
            }
        }
    }
}
