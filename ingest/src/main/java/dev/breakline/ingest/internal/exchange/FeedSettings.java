package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.grid.BarGrid;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * What all products of a live feed have in common.
 *
 * @param feeder the command's name
 * @param history how many bars back a new symbol starts
 * @param bars gives a symbol's bars
 * @param lateness gives how long a symbol's bar waits for ticks, in microseconds
 * @param series gives the names of the series, such as spreads, that are computed from a symbol
 * @param notes takes what the user should know, from any thread
 */
public record FeedSettings(
        String feeder,
        int history,
        Function<String, BarGrid> bars,
        ToLongFunction<String> lateness,
        Function<String, List<String>> series,
        Consumer<String> notes) {}
