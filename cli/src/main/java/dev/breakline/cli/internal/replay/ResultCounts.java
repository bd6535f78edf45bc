package dev.breakline.cli.internal.replay;

import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.MoveWords;
import dev.breakline.alerts.internal.words.Ranking;
import dev.breakline.alerts.internal.words.VolumeSurges;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Running counts of a replay's results. */
final class ResultCounts implements Wording.Past {
    private static final int STRONGEST = 5;
    private static final int MOST_REFUSED = 1_000;

    final Map<RejectReason, Long> rejectsByReason = new EnumMap<>(RejectReason.class);
    final Map<MoveSeverity, Long> movesBySeverity = new EnumMap<>(MoveSeverity.class);
    final Map<Kind, Long> breaksByKind = new EnumMap<>(Kind.class);
    final Set<String> refusedSymbols = new HashSet<>();
    long ticksInBars;
    long ticksRejected;
    long bars;
    long turns;
    long segments;
    long forecasts;

    @Nullable
    Instant first;

    @Nullable
    Instant last;

    private final RarestMoves rarest = new RarestMoves(STRONGEST);
    private final NavigableSet<Break> strongest = new TreeSet<>(Ranking.WEAKEST_FIRST.reversed());
    private final Map<String, Attribution> parts = new HashMap<>();
    private final Map<String, SymbolBars> bySymbol = new HashMap<>();

    private static final class SymbolBars {
        final VolumeSurges surges = new VolumeSurges();
        BarSpan span = BarSpan.UNKNOWN;
        boolean warmedUp;
    }

    void add(SpecificRecord result) {
        if (result instanceof Bar bar) {
            addBar(bar);
        } else if (result instanceof Move move) {
            movesBySeverity.merge(move.getSeverity(), 1L, Long::sum);
            Move dropped = rarest.add(move);
            if (dropped != null) {
                parts.remove(MoveWords.key(dropped));
            }
        } else if (result instanceof Break found) {
            breaksByKind.merge(found.getKind(), 1L, Long::sum);
            strongest.add(found);
            if (strongest.size() > STRONGEST) {
                parts.remove(Objects.requireNonNull(strongest.pollLast()).getId());
            }
        } else if (result instanceof Attribution part) {
            parts.put(part.getBreakId(), part);
        } else if (result instanceof Turn) {
            turns++;
        } else if (result instanceof Segment) {
            segments++;
        } else if (result instanceof Forecast) {
            forecasts++;
        } else if (result instanceof Reject reject) {
            addReject(reject);
        }
    }

    List<String> rarestLines(ZoneId zone) {
        return rarest.list().stream()
                .map(new Wording(zone, this::span, parts::get, this)::line)
                .toList();
    }

    List<String> strongestLines(ZoneId zone) {
        return strongest.stream()
                .map(new Wording(zone, this::span, parts::get, this)::line)
                .toList();
    }

    boolean hasBars(String symbol) {
        return bySymbol.containsKey(symbol);
    }

    int symbols() {
        return bySymbol.size();
    }

    List<String> neverWarmedUp() {
        return bySymbol.entrySet().stream()
                .filter(symbol -> !symbol.getValue().warmedUp)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    @Override
    public double volumeSurge(String symbol, Instant time) {
        SymbolBars seen = bySymbol.get(symbol);
        return seen == null ? Double.NaN : seen.surges.at(time);
    }

    private BarSpan span(String symbol) {
        SymbolBars seen = bySymbol.get(symbol);
        return seen == null ? BarSpan.UNKNOWN : seen.span;
    }

    private void addReject(Reject reject) {
        rejectsByReason.merge(reject.getReason(), 1L, Long::sum);
        ticksRejected += Basket.isOption(reject.getSource()) ? 0 : 1;
        if (reject.getReason() == RejectReason.BAD_SYMBOL
                && reject.getSymbol() != null
                && refusedSymbols.size() < MOST_REFUSED) {
            refusedSymbols.add(reject.getSymbol());
        }
    }

    private void addBar(Bar bar) {
        bars++;
        SymbolBars seen = bySymbol.computeIfAbsent(bar.getSymbol(), symbol -> new SymbolBars());
        seen.span = seen.span.next(bar);
        seen.surges.add(seen.span.start(), bar.getClose(), bar.getVolume());
        seen.warmedUp |= !bar.getWarmingUp();
        ticksInBars += bar.getTicks();
        if (first == null || bar.getTime().isBefore(first)) {
            first = bar.getTime();
        }
        if (last == null || bar.getEnd().isAfter(last)) {
            last = bar.getEnd();
        }
    }
}
