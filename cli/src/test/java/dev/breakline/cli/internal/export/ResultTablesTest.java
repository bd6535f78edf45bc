package dev.breakline.cli.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.ForecastStep;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResultTablesTest {
    private static final Instant TIME = Instant.parse("2024-03-01T14:30:00.25Z");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"CSV", "PARQUET"})
    void everyKindHasItsTablesAndBarsReadBackAsTheyWere(TableFormat format) throws IOException {
        for (ResultKind kind : ResultKind.values()) {
            try (var tables = new ResultTables(folder, kind, format)) {
                if (kind == ResultKind.BARS) {
                    tables.write(new Bar("=Ä,\"B\"", TIME, TIME.plusSeconds(60), 2.0, 4e20, 1e-9, 3.0, 7.0, 5L, true));
                }
            }
        }
        new KnownTable(folder, format).close();
        assertThat(format.files(folder)).allSatisfy(file -> assertThat(file).isNotEmptyFile());

        List<Tick> read = new ArrayList<>();
        TickReader.read(List.of(folder.resolve("bars." + format)), new ReadOptions(), read::add, reject -> {});
        assertThat(read)
                .singleElement()
                .extracting(Tick::symbol, Tick::time, Tick::open, Tick::high, Tick::low, Tick::price, Tick::size)
                .containsExactly("=Ä,\"B\"", Micros.of(TIME), 2.0, 4e20, 1e-9, 3.0, 7.0);
    }

    @Test
    void eachItemOfAListIsARowAndTextIsNoFormula() throws IOException {
        List<ForecastStep> steps = List.of(new ForecastStep(-2.0, -3.0, -1.0), new ForecastStep(5.0, 4.0, 6.0));
        try (var tables = new ResultTables(folder, ResultKind.FORECASTS, TableFormat.CSV)) {
            tables.write(new Forecast("@A", TIME, "ar", "close", steps, List.of(), Instant.EPOCH));
        }
        String shared = "'@A,2024-03-01T14:30:00.250000Z,ar,close,1970-01-01T00:00:00.000000Z,";
        assertThat(folder.resolve("forecasts.csv"))
                .content()
                .isEqualTo(String.join(
                        "\n",
                        "symbol,madeAt,model,target,fittedAt,forecast_number,forecast_value,forecast_low,forecast_high",
                        shared + "1,-2.0,-3.0,-1.0",
                        shared + "2,5.0,4.0,6.0\n"));
        assertThat(folder.resolve("forecasts-terms.csv")).content().endsWith("terms_weight\n" + shared + ",,,,\n");
    }
}
