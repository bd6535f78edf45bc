package dev.breakline.web.internal.report;

import static dev.breakline.web.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.TurnKind;
import dev.breakline.web.support.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.print.PrintOptions;

/** A market of C and CAT, in which C falls on its own and later the whole market does. */
class ReportEventsIT {

    private static final String LEAST_CONTRAST = """
            const style = getComputedStyle(document.documentElement);
            const luminance = (name) => [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
              const channel = parseInt(style.getPropertyValue(`--${name}`).trim().substr(1 + 2 * i, 2), 16) / 255;
              return sum + weight * ((channel + 0.055) / 1.055) ** 2.4;
            }, 0.05);
            const inks = ["text", "muted", "trend", "market", "notice", "warning", "critical", "up", "down"];
            return Math.min(...["page", "panel", "chosen"].flatMap((paper) => inks.map((ink) =>
              Math.max(luminance(ink) / luminance(paper), luminance(paper) / luminance(ink)))));
            """;

    @TempDir
    static Path folder;

    @AutoClose
    static Browser browser;

    @BeforeAll
    static void writeReport() throws IOException {
        browser = Browser.openOrSkip(folder);
        List<SpecificRecord> results = new ArrayList<>();
        for (int bar = 0; bar < 600; bar++) {
            for (String symbol : List.of("US", "C", "CAT")) {
                results.add(SampleResults.bar(symbol, bar, bar < 10 || !symbol.equals("C") ? 100 : 80));
            }
            results.add(SampleResults.marketBar("US", bar, List.of("CAT", "C"), -0.002));
        }
        Break own = SampleResults.drop("C", 10);
        Flash flash = SampleResults.flash("C", 10);
        Flash idle = SampleResults.flash("C", 300);
        results.addAll(List.of(own, SampleResults.attribution(own), flash, SampleResults.confirmed(flash, own)));
        results.addAll(List.of(idle, SampleResults.withdrawn(idle), SampleResults.drop("US", 400)));
        results.addAll(List.of(SampleResults.move("C", 0, 10, 90, 12), SampleResults.move("C", 1, 20, 80, 70)));
        results.add(SampleResults.turn("C", TurnKind.TREND, 50));
        IntStream.range(0, 150).forEach(i -> results.add(SampleResults.drop("S" + i, 9_000)));
        Replayed.write(folder, results, DisplayZone.UTC, ReportLimits.USUAL);
    }

    @BeforeEach
    void useALaptop() {
        browser.resize(1_280, 900);
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void itOpensOnMovesEachOnceAndTheOtherKindsAreAClickAway() {
        open("");
        assertThat(browser.texts("td.words")).singleElement().asString().startsWith("is down 20%");
        assertThat(browser.isInSight("th[aria-sort]")).isTrue();
        browser.watchCanvases();
        browser.find("td.words").click();
        eventually(() -> assertThat(browser.text(".break-card")).contains("Told at90 (", "), 80 ("));
        eventually(() -> assertThat(browser.drawnTexts()).contains("-20%"));

        browser.find("[data-kind=TREND]").click();
        assertThat(browser.texts("td.words")).singleElement().asString().startsWith("has turned down");
        browser.find("[data-kind=FLASH]").click();
        assertThat(browser.texts("td.words")).contains("flashed down, but no break followed");
    }

    @Test
    void datesAndAnExactSymbolNarrowItAndTheExportExplainsAMembersPrices() throws IOException {
        open("#symbol=C&show=JUMP");
        browser.set("[name=from]", "2024-03-05");
        eventually(() -> assertThat(browser.text("#shown")).startsWith("150 of"));
        browser.set("[name=from]", "");
        browser.set("[name=only]", "c");
        eventually(() -> assertThat(browser.texts("td.symbol")).containsExactly("C"));

        browser.find("#export").click();

        Path csv = folder.resolve("breaks.csv");
        eventually(() -> assertThat(csv).isNotEmptyFile());
        assertThat(Files.readAllLines(csv).get(0))
                .contains(",began,detected,zone,flashLeadSeconds,priceBefore,marketChange,");
        assertThat(Files.readAllLines(csv).get(1)).contains(",2024-03-04 09:02:10,UTC,28,101,-0.01,");
    }

    @Test
    void theZoomAndTheFilterOutlastBackAndAReload() {
        open("#symbol=cat");
        eventually(() -> assertThat(browser.text(".chart h2 bdi")).isEqualTo("CAT"));
        browser.find("[data-kind=TREND]").click();
        browser.find(".plot").sendKeys("+", "+", Keys.HOME);
        eventually(() -> assertThat(browser.driver().getCurrentUrl()).contains("until="));
        String zoomed = browser.text(".caption");

        browser.find("td.words").click();
        eventually(() -> assertThat(browser.text(".break-card")).contains("turned down"));
        assertThat(browser.driver().getCurrentUrl()).contains("show=TREND").doesNotContain("until=");
        browser.driver().navigate().back();
        eventually(() -> assertThat(browser.text(".caption")).startsWith(zoomed.substring(0, 27)));
        browser.driver().navigate().refresh();

        eventually(() -> assertThat(browser.text(".caption")).startsWith(zoomed.substring(0, 27)));
        assertThat(browser.texts("td.symbol")).containsExactly("C");
    }

    @Test
    void theHeatMapTakesKeysAndAMemberThatFellWithItsMarketSaysSo() {
        open("#symbol=US");
        browser.find(".heat-map header > button").click();
        browser.find(".heat-map canvas").sendKeys(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ARROW_LEFT);
        assertThat(browser.text(".heat-map .readout"))
                .startsWith("CATBar")
                .contains("10:39:40", "Over all in sight-70%");
        browser.find(".heat-map canvas").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.driver().getCurrentUrl()).contains("symbol=CAT&at=2024-03-04T10:39:40"));

        open("#symbol=CAT&at=" + SampleResults.time(400));
        eventually(() -> assertThat(browser.text(".break-card")).contains("It moved with its market", "US dropped 2%"));
        assertThat(browser.text("#symbols")).contains("None of its own");
    }

    @Test
    void aNameBesideTheHeatMapOpensItsMemberAndAFingerMustTapTwice() {
        open("#symbol=US");
        WebElement map = browser.find(".heat-map canvas");
        int right = map.getRect().width / 2;
        int quarter = map.getRect().height / 4;
        Actions finger = new Actions(browser.driver()).setActivePointer(PointerInput.Kind.TOUCH, "finger");

        finger.moveToElement(map, 0, quarter).click().perform();
        eventually(() -> assertThat(browser.text(".heat-map .readout")).startsWith("CATBar"));
        assertThat(browser.driver().getCurrentUrl()).contains("symbol=US");
        finger.moveToElement(map, 0, quarter).click().perform();
        eventually(() -> assertThat(browser.text(".chart h2 bdi")).isEqualTo("CAT"));

        open("#symbol=US");
        new Actions(browser.driver())
                .moveToElement(browser.find(".heat-map canvas"), right - 20, -quarter)
                .click()
                .perform();
        eventually(() -> assertThat(browser.text(".chart h2 bdi")).isEqualTo("C"));
    }

    @Test
    void theKeyboardSkipsToTheEventsAndTheCursorStartsAtTheSelectedOne() {
        open("#symbol=C&show=JUMP&only=C");
        new Actions(browser.driver()).sendKeys(Keys.TAB, Keys.ENTER, Keys.ENTER).perform();
        eventually(() -> assertThat(browser.text(".break-card")).contains("90% interval"));

        browser.find(".plot").sendKeys(Keys.ARROW_LEFT);

        eventually(() -> assertThat(browser.text(".plot .readout")).startsWith("2024-03-04 09:01:40"));
    }

    @Test
    void aPhoneShowsAnEventAtOnceAndBothThemesCanBeRead() {
        browser.resize(390, 844);
        open("");

        assertThat(browser.isInSight("td.words")).isTrue();
        for (int theme = 0; theme < 2; theme++) {
            browser.find("#theme").click();
            assertThat((Double) browser.driver().executeScript(LEAST_CONTRAST)).isGreaterThanOrEqualTo(4.5);
        }
    }

    @Test
    void everyRowIsPrinted() {
        open("#symbol=C&show=JUMP");
        assertThat(browser.texts("td.words")).hasSize(100);

        browser.driver().print(new PrintOptions());

        assertThat(browser.texts("td.words")).hasSize(152);
    }

    private static void open(String fragment) {
        browser.visit(folder.resolve("report.html").toUri() + fragment);
        eventually(() -> assertThat(browser.text(".caption")).contains(" bars"));
    }
}
