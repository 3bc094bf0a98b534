package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** A recording's report on a phone, in headless Chromium. */
@Timeout(180)
class ReportIT {
    private static final int CHANNELS = 20;
    private static final int WIDTH = 360;

    @TempDir Path folder;
    private ChromeDriver browser;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** Writes 12 s in volts, with bursts, and with the first lead at a rail from 6.5 to 9.5 s. */
    private void writeRecording() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        rows.add(
                IntStream.range(0, CHANNELS)
                        .mapToObj(i -> "</script><b>" + i + " (V)")
                        .collect(Collectors.joining(",")));
        for (int i = 0; i < 6000; i++) {
            double[] frame = new double[CHANNELS];
            double level = i % 1500 >= 1000 ? 5e-5 : 3e-6;
            Arrays.setAll(frame, channel -> level * random.nextGaussian());
            frame[0] = (i >= 3250 && i < 4750) ? 0.1 : frame[0];
            rows.add(Arrays.toString(frame).replaceAll("[\\[\\] ]", ""));
        }
        Files.write(folder.resolve("in.csv"), rows);
    }

    private void open(Path page) {
        Map<String, Object> phone =
                Map.of("width", WIDTH, "height", 740, "pixelRatio", 2.0, "touch", true);
        browser =
                new ChromeDriver(
                        new ChromeDriverService.Builder()
                                .usingDriverExecutable(
                                        Product.program("chromedriver").orElseThrow().toFile())
                                .build(),
                        new ChromeOptions()
                                .addArguments(
                                        "--headless",
                                        "--no-sandbox",
                                        "--disable-dev-shm-usage",
                                        "--disable-background-networking",
                                        "--no-proxy-server")
                                .setExperimentalOption(
                                        "mobileEmulation", Map.of("deviceMetrics", phone)));
        browser.get(page.toUri().toString());
    }

    private String evaluate(String expression) {
        return String.valueOf(browser.executeScript("return " + expression));
    }

    /** Moves fingers along the middle of the screen, and waits until the page has drawn. */
    private void touch(String type, int... xs) {
        List<Map<String, Integer>> points =
                IntStream.range(0, xs.length)
                        .mapToObj(i -> Map.of("id", i, "x", xs[i], "y", 370))
                        .toList();
        browser.executeCdpCommand(
                "Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
        browser.executeAsyncScript(
                "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    @Test
    void standsAloneFitsZoomsReadsAndPrintsEveryChannel() throws Exception {
        Product.requireProgram("chromedriver");
        writeRecording();
        Product.output(
                folder, Product.LAUNCHER, "process", "in.csv", "--rate", 500, "--out", "out");
        open(Files.move(folder.resolve("out/report.html"), folder.resolve("alone.html")));
        assertThat(evaluate("document.body.innerText"))
                .containsSubsequence(
                        "Summary",
                        "</script><b>19",
                        "The signal is flat",
                        "Band-pass from 20 to 225 Hz",
                        "activation");
        assertThat(
                        evaluate(
                                "[document.documentElement, ...document.querySelectorAll('.scroll')].every(box => box.scrollWidth <= "
                                        + WIDTH
                                        + ")"))
                .isEqualTo("true");
        evaluate("panels[2].box.scrollIntoView({block: 'center'})");
        browser.executeAsyncScript(
                "const done = arguments[0], look = () => panels[1].plot ? done() : setTimeout(look, 20); look()");
        // The labels are in volts, and the rail sets no scale.
        assertThat(evaluate("panels[1].plot.axes[1]._values.join(' ')"))
                .matches("(-?0(\\.000\\d+)? ?){4,}");

        touch("touchStart", 190, 230);
        touch("touchMove", 170, 250);
        touch("touchMove", 130, 290);
        touch("touchEnd");
        assertThat(Double.parseDouble(evaluate("view.to - view.from"))).isCloseTo(3, within(0.1));
        touch("touchStart", 140);
        touch("touchEnd");
        assertThat(evaluate("panels[2].box.nextSibling.textContent"))
                .matches("5\\.\\d+ s: raw .+ V, output 0\\.0000\\d+ V, active");

        assertThat(browser.findElements(By.tagName("canvas"))).hasSizeLessThan(CHANNELS);
        evaluate(
                "addEventListener('beforeprint', () => window.printed = document.querySelectorAll('canvas').length)");
        browser.executeCdpCommand("Page.printToPDF", Map.of());
        assertThat(evaluate("printed")).isEqualTo(Integer.toString(CHANNELS + 1));
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }
}
