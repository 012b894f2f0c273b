package io.infgmc.jobs.report;

import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Requirements;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH, which can resolve no host name. */
final class Browser implements AutoCloseable {
    private static final Pattern REQUEST = Pattern.compile("\"request\":\\{.*?\"url\":\"([^\"]*)\"");

    private final ChromeDriver driver;

    Browser() throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        Requirements.require(found.isPresent(), "Needs " + program + " on the PATH");
        return found.orElseThrow().toFile();
    }

    /** Loads a folder's report in a window of this width, and forgets all earlier logs. */
    void open(Folder folder, int width) {
        driver.get("about:blank");
        resize(width);
        complaints();
        requests();
        driver.get(folder.localPath().orElseThrow().resolve(Page.NAME).toUri().toString());
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** The console's errors and warnings since the last call. */
    List<String> complaints() {
        return log(LogType.BROWSER).toList();
    }

    /** The addresses asked for since the last call, but for data that the page holds. */
    List<String> requests() {
        return log(LogType.PERFORMANCE)
                .filter(event -> event.contains("\"Network.requestWillBeSent\""))
                .flatMap(event -> REQUEST.matcher(event).results().map(request -> request.group(1)))
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    void drag(String selector) {
        new Actions(driver)
                .dragAndDropBy(driver.findElement(By.cssSelector(selector)), 60, 20)
                .perform();
    }

    /** Presses the first button with this text. */
    void press(String text) {
        driver.findElement(By.xpath("//button[.='" + text + "']")).click();
    }

    void type(String selector, CharSequence keys) {
        driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    }

    Object evaluate(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    List<String> texts(String selector) {
        Object texts =
                evaluate("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    private Stream<String> log(String type) {
        return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
