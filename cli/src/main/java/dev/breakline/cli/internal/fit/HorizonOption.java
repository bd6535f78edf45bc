package dev.breakline.cli.internal.fit;

import picocli.CommandLine.Option;

/** The {@code --horizon} of the methods that forecast a series from its own past. */
final class HorizonOption {
    @Option(names = "--horizon", paramLabel = "H", description = "How many rows to forecast (default: 10).")
    int rows = 10;

    void requireAtMost(int most) {
        MethodCommand.requireBetween("--horizon", rows, 0, most);
    }
}
