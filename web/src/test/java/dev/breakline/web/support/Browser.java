package dev.breakline.web.support;

import static org.awaitility.Awaitility.await;

import dev.breakline.core.support.Programs;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium from the PATH. Both programs are named to Selenium, so it never goes to fetch one. */
public record Browser(ChromeDriver driver) implements AutoCloseable {
    /** Symbols that must stay text. */
    public static final String MARKUP = "</script><img src=x onerror=alert(1)>";

    public static final String FORMULA = "=1+1";

    /** Without a browser the calling tests are skipped, as {@link Programs} describes. */
    public static Browser openOrSkip(Path downloads) {
        File browser = Programs.require("chromium", "chromium-browser", "google-chrome");
        File driver = Programs.require("chromedriver");
        var options = new ChromeOptions().setBinary(browser);
        options.addArguments(
                "--headless=new",
                "--window-size=1440,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        var service =
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build();
        return new Browser(new ChromeDriver(service, options));
    }

    /** Waits for an assertion to hold. */
    public static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).pollInSameThread().untilAsserted(assertion);
    }

    /** Loads the page afresh, even if only the fragment differs. */
    public void visit(Object address) {
        driver.get("about:blank");
        driver.get(address.toString());
    }

    public WebElement find(String selector) {
        return await().atMost(Duration.ofSeconds(60))
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .until(() -> driver.findElements(By.cssSelector(selector)), found -> !found.isEmpty())
                .get(0);
    }

    /** The text of each match, read in one go since a live page keeps changing. */
    public List<String> texts(String selector) {
        var texts = (List<?>) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
        return texts.stream().map(String::valueOf).toList();
    }

    public String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Lays the page out as on a screen of this size; zeros undo that. */
    public void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 0, "mobile", false));
    }

    /** Whether all of the first match is on the screen. */
    public boolean isInSight(String selector) {
        return (Boolean) driver.executeScript("""
                const box = arguments[0].getBoundingClientRect();
                return box.height > 0 && box.top >= -1 && box.bottom <= innerHeight + 1 && box.right <= innerWidth + 1;
                """, find(selector));
    }

    /** Sets a field as a reader would, whatever its locale's way to type a date. */
    public void set(String selector, String value) {
        driver.executeScript(
                "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('change'))",
                find(selector),
                value);
    }

    /** From now on, notes every text that is drawn on a canvas. */
    public void watchCanvases() {
        driver.executeScript("window.drawn = []; CanvasRenderingContext2D.prototype.fillText = (t) => drawn.push(t)");
    }

    public List<String> drawnTexts() {
        return ((List<?>) driver.executeScript("return drawn"))
                .stream().map(String::valueOf).toList();
    }

    /** The warnings and errors since the last call. */
    public List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
