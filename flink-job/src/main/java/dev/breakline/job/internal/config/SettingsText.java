package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.grid.TradingDays;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The settings behind a result, under their options' names. */
public final class SettingsText {
    private SettingsText() {}

    public static Map<String, String> of(JobSettings job) {
        Map<String, String> defaults = of(job.defaults());
        Map<String, String> text = new LinkedHashMap<>(defaults);
        if (!job.rowWidths().isEmpty()) {
            text.put(
                    "bar",
                    job.rowWidths().values().stream()
                            .distinct()
                            .sorted(Comparator.comparingLong(BarWidth::micros))
                            .limit(3)
                            .map(BarWidth::toString)
                            .collect(Collectors.joining(", ", "one a row: ", "")));
        }
        if (job.alertFrom() != Long.MIN_VALUE) {
            text.put("alert-from", Micros.toInstant(job.alertFrom()).toString());
        }
        for (Basket basket : job.baskets().all()) {
            String weight = basket.weight() == 1 ? "" : ", weight " + basket.weight();
            text.put(basket.purpose() + " " + basket.name(), String.join(", ", basket.members()) + weight);
        }
        if (!job.splits().isEmpty()) {
            text.put(
                    "splits",
                    job.splits().values().stream().mapToInt(List::size).sum() + " declared");
        }
        for (JobSettings.Rule rule : job.overrides()) {
            text.put(
                    "symbols " + rule.pattern().glob(),
                    of(rule.settings()).entrySet().stream()
                            .filter(setting -> !setting.getValue().equals(defaults.get(setting.getKey())))
                            .map(setting -> setting.getKey() + " " + setting.getValue())
                            .collect(Collectors.joining("; ")));
        }
        return text;
    }

    private static Map<String, String> of(SymbolSettings settings) {
        Map<String, String> text = new LinkedHashMap<>();
        text.put("bar", settings.bars().grid().barWidth().toString());
        TradingDays days = settings.bars().grid().days();
        if (days != null) {
            text.put("bar-zone", days.zoneName());
            text.put("session", days.session().toString());
        }
        text.put("lateness", Durations.spell(settings.bars().lateness()));
        Duration every = settings.movesEvery();
        text.put("moves-every", every == null ? "2d, or 50 bars if that is longer" : Durations.spell(every));
        text.put("move-percent", String.valueOf(settings.movePercent()));
        text.put("false-alarm-every", String.valueOf(settings.falseAlarmEvery()));
        text.put("kinds", settings.kinds().stream().sorted().map(Enum::name).collect(Collectors.joining(", ")));
        text.put("min-size", String.valueOf(settings.minimumSize()));
        text.put("min-percent", String.valueOf(settings.minimumPercent()));
        text.put("measure", settings.measure().name().toLowerCase(Locale.ROOT));
        text.put("trend-bars", String.valueOf(settings.trendBars()));
        text.put("residuals", settings.residuals().name().toLowerCase(Locale.ROOT));
        text.put("model", settings.model().toString());
        text.put("forecast-every", String.valueOf(settings.forecastEvery()));
        text.put("horizon", String.valueOf(settings.horizon()));
        text.put("refit-every", settings.refitEvery() == 0 ? "the model's own" : String.valueOf(settings.refitEvery()));
        return text;
    }
}
