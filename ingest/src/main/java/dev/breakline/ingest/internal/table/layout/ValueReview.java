package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.layout.TimedRows.Step;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests the guess at an instrument's price, range and size against their values, and tries the next where one fails. */
final class ValueReview {
    /**
     * The least number of moves from which to conclude that an open is the whole day's, or a bar's volume a running
     * total.
     */
    private static final int FEWEST_MOVES = 10;
    /** So many rises and no fall show a running total, whatever their size. */
    private static final int FEWEST_RISES = 20;
    /** A running total usually changes by less than this share from row to row. Sizes change by more. */
    private static final double CREEP = 0.1;

    private final SampledTable table;
    private final TimedRows evidence;
    private final List<Step> steps;
    /**
     * The steps within a day. Overnight steps are left out, since a previous close changes and a total restarts then.
     */
    private final List<Step> within;

    private final RoleColumns guesses;
    private final Consumer<String> notes;
    private final Map<Role, Column> roles = new EnumMap<>(Role.class);
    private final boolean intraday;
    /** Whether each row is the state of the day so far. */
    private boolean snapshots;

    private @Nullable Column total;

    ValueReview(SampledTable table, TimedRows evidence, List<Step> steps, RoleColumns guesses, Consumer<String> notes) {
        this.table = table;
        this.evidence = evidence;
        this.steps = steps;
        this.guesses = guesses;
        this.notes = notes;
        this.intraday = !evidence.isDaily();
        this.within = steps.stream()
                .filter(step -> !intraday || !evidence.isOvernight(step))
                .toList();
    }

    Instrument settle(Instrument guess) {
        roles.putAll(guess.columns());
        Column price = roles.get(Role.PRICE);
        if (price != null && !table.states(Role.PRICE)) {
            settlePrice(price);
        }
        snapshots |= intraday && quotesLastTrade();
        if (roles.containsKey(Role.OPEN) && !table.states(Role.OPEN)) {
            settleRange();
        }
        if (!table.states(Role.SIZE)) {
            settleSize();
        }
        return new Instrument(guess.symbol(), roles, total, adjustedClose());
    }

    private @Nullable Column adjustedClose() {
        Column price = roles.get(Role.PRICE);
        return price == null || price.is(Hint.ADJUSTED_CLOSE) || table.states(Role.PRICE)
                ? null
                : guesses.prices().stream()
                        .filter(other -> other.is(Hint.ADJUSTED_CLOSE))
                        .findFirst()
                        .orElse(null);
    }

    /** The first column that has as good a name for the price as {@code price}, and that the values do not rule out. */
    Optional<Column> rival(Column price) {
        return others(price)
                .filter(other -> other.priceRank(false) == price.priceRank(false)
                        && other.kind() == price.kind()
                        && flaw(other, numbers(price)) == null)
                .findFirst();
    }

    private Stream<Column> others(Column price) {
        return guesses.prices().stream()
                .filter(other ->
                        other.kind() != CellKind.EMPTY && !other.cells().equals(price.cells()));
    }

    // Replaces the price if another column fits better. A trade's price may stay put while the quote moves, so only a
    // close can be replaced by the quote or by a column with a lower-ranked name.
    private void settlePrice(Column price) {
        Stream<Map<Role, Column>> next = others(price)
                .filter(other -> other.priceRank(false) == price.priceRank(false)
                        || (price.is(Role.CLOSE) && other.tier(Role.PRICE) <= 3))
                .map(other -> Map.of(Role.PRICE, other));
        Stream<Map<Role, Column>> quote =
                price.is(Role.CLOSE) && intraday ? Stream.of(guesses.quote()) : Stream.empty();
        for (Map<Role, Column> guess :
                Stream.concat(next, quote).filter(columns -> !columns.isEmpty()).toList()) {
            double[] other = evidence.prices(guess);
            String flaw =
                    guess.containsKey(Role.PRICE) || standsStill(numbers(price), other) ? flaw(price, other) : null;
            if (flaw != null) {
                notes.accept(price.label() + " " + flaw + ", so it is not the price (--price-column chooses it)");
                roles.remove(Role.PRICE);
                roles.putAll(guess);
                snapshots = intraday;
                return;
            }
        }
    }

    // Why a column is a worse price than some other values, or null.
    private @Nullable String flaw(Column price, double[] other) {
        double[] own = numbers(price);
        if (standsStill(own, other)) {
            return "stands still while its neighbour moves";
        }
        if (lags(own, other)) {
            return "repeats its neighbour's value of the row before";
        }
        if (4 * outside(own) >= evidence.size() && outside(own) > 10 * outside(other)) {
            return "lies outside the low and the high";
        }
        boolean quoted = intraday && price.is(Role.CLOSE) && !guesses.quote().isEmpty();
        return quoted && fromQuote(own) > 2 * fromQuote(other) ? "lies far from the quote" : null;
    }

    private boolean standsStill(double[] own, double[] other) {

        long moves = moved(within, other).size();
        return moves > 10L * moved(within, own).size() && moves >= (intraday ? 1 : 2);
    }

    private boolean lags(double[] own, double[] other) {
        List<Step> moved = moved(steps, own);
        return moved.size() >= 2
                && Majority.nearlyAll(
                        moved.size(),
                        i -> own[moved.get(i).to()] == other[moved.get(i).from()]);
    }

    private double fromQuote(double[] prices) {
        double[] middles = evidence.prices(guesses.quote());
        return Majority.median(prices.length, i -> Math.abs(prices[i] - middles[i]));
    }

    private boolean quotesLastTrade() {
        return guesses.named(Role.SIZE).stream().anyMatch(size -> size.is(Meaning::isLastSize))
                || (!guesses.quote().isEmpty()
                        && guesses.prices().stream().anyMatch(price -> price.is(Meaning::isLastPrice)));
    }

    private void settleRange() {
        double[] prices = evidence.prices(roles);
        double[] opens = numbers(Role.OPEN);
        Column price = roles.get(Role.PRICE);
        boolean close = price != null && price.tier(Role.CLOSE) == 0;
        List<Step> moved = moved(steps, prices);
        boolean sameOpen = moved.size() >= (close || !intraday ? FEWEST_MOVES : 2)
                && Majority.nearlyAll(moved.size(), i -> !TimedRows.moves(opens, moved.get(i)));
        snapshots |= sameOpen && intraday;
        if (snapshots || sameOpen) {
            dropRange("are the day's so far, not each row's");
        } else if (isAdjustedAlone()) {
            dropRange("are not adjusted as the price is");
        } else if (isOften(outside(opens))
                && BarOrder.serves(new double[][] {opens, numbers(Role.HIGH), numbers(Role.LOW), prices})) {
            throw table.source.unreadable(
                    "the low and the high do not bound the open and the close, and would in another order: give the true names with --header, or --open-column none");
        } else if (close ? isOften(outside(prices)) : 10 * outside(prices) > evidence.size()) {
            dropRange("do not bound the price");
        }
    }

    private boolean isAdjustedAlone() {
        Column price = roles.get(Role.PRICE);
        return price != null
                && price.is(Hint.ADJUSTED_CLOSE)
                && others(price).anyMatch(other -> other.tier(Role.CLOSE) == 0);
    }

    private boolean isOften(long rows) {
        return rows >= 2 && 4 * rows > evidence.size();
    }

    private void dropRange(String reason) {
        notes.accept("the open, high and low " + reason + ", and are left out (--open-column keeps them)");
        RoleColumns.RANGE.forEach(roles::remove);
    }

    private void settleSize() {
        List<Column> sizes = guesses.named(Role.SIZE);
        Column size = roles.get(Role.SIZE);
        if (size != null && isPrice(size)) {
            notes.accept(size.label() + " follows the price, so it is not the size (--size-column chooses it)");
            roles.compute(
                    Role.SIZE,
                    (role, old) -> sizes.stream()
                            .filter(next -> !isPrice(next))
                            .findFirst()
                            .orElse(null));
        }
        Column volume = roles.containsKey(Role.SIZE) || !snapshots
                ? roles.get(Role.SIZE)
                : sizes.stream().findFirst().orElse(null);
        if (volume == null || !intraday || volume.is(Hint.TRADE_SIZE) || volume.is(Meaning::isLastSize)) {
            return;
        }
        settleTotal(volume, sizes);
    }

    private void settleTotal(Column volume, List<Column> sizes) {
        boolean runs = onlyGrows(numbers(volume));
        if (runs || (snapshots && creeps(numbers(volume)))) {
            total = runs && !evidence.isNewestFirst() ? volume : null;
            roles.compute(
                    Role.SIZE,
                    (role, old) -> sizes.stream()
                            .filter(next -> next.is(Meaning::isLastSize) || next.is(Hint.TRADE_SIZE))
                            .findFirst()
                            .orElse(null));
            notes.accept(volume.label() + " is a running total, so "
                    + (total != null && !roles.containsKey(Role.SIZE) ? "the size is its rise" : "it is not the size")
                    + " (--size-column takes it as it stands)");
        }
    }

    // Whether a supposed size is really a price: an average that lies within its bar or is 0, or an adjusted close that
    // moves with the close.
    private boolean isPrice(Column size) {
        double[] sizes = numbers(size);
        if (!roles.containsKey(Role.OPEN)
                || (table.isNamed() && evidence.size() < FEWEST_MOVES)
                || (size.isWhole() && moved(steps, sizes).isEmpty())) {
            return false;
        }
        double[] prices = evidence.prices(roles);
        List<Step> moved = steps.stream()
                .filter(step -> TimedRows.moves(prices, step) && prices[step.from()] * prices[step.to()] > 0)
                .toList();
        double[] ratios = IntStream.range(0, sizes.length)
                .mapToDouble(i -> sizes[i] / prices[i])
                .toArray();
        return outside(sizes) == 0
                || (moved.size() >= 2
                        && Majority.nearlyAll(
                                moved.size(),
                                i -> 10 * TimedRows.gap(ratios, moved.get(i)) < TimedRows.gap(prices, moved.get(i))));
    }

    // Whether it is a running total. A few falls are allowed, since in a 24-hour market it restarts with no overnight
    // gap.
    private boolean onlyGrows(double[] sizes) {
        long rises = within.stream()
                .filter(step -> sizes[step.to()] > sizes[step.from()])
                .count();
        long falls = moved(within, sizes).size() - rises;
        int fewest = snapshots ? 1 : !creeps(sizes) ? FEWEST_RISES : roles.containsKey(Role.OPEN) ? FEWEST_MOVES : 2;
        return rises >= fewest && FEWEST_RISES * falls <= rises;
    }

    private boolean creeps(double[] sizes) {
        return usualGap(sizes) < CREEP;
    }

    private double usualGap(double[] values) {
        return Majority.median(steps.size(), i -> TimedRows.gap(values, steps.get(i)));
    }

    private static List<Step> moved(List<Step> steps, double[] values) {
        return steps.stream().filter(step -> TimedRows.moves(values, step)).toList();
    }

    // The rows in which a value lies outside the range, apart from those in which either is a zero for "none".
    private long outside(double[] values) {
        if (!roles.containsKey(Role.OPEN)) {
            return 0;
        }
        double[] highs = numbers(Role.HIGH);
        double[] lows = numbers(Role.LOW);
        return IntStream.range(0, values.length)
                .filter(i -> values[i] != 0 && highs[i] != 0 && BarOrder.isOutside(values[i], highs[i], lows[i]))
                .count();
    }

    private double[] numbers(Role role) {
        return numbers(Objects.requireNonNull(roles.get(role)));
    }

    private double[] numbers(Column column) {
        return evidence.numbers(column);
    }
}
