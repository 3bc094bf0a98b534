package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page and the report in headless Chromium. Screenshots go to target/screenshots. */
@Timeout(240)
class PageIT {
    private static final String PICTURE =
            "return document.querySelector('#channels canvas').toDataURL()";

    @TempDir Path folder;
    private ChromeDriver browser;

    @BeforeEach
    void requireChromium() {
        Product.requireProgram("chromedriver");
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(int width, int height, String address) {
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
                                        "mobileEmulation",
                                        Map.of(
                                                "deviceMetrics",
                                                Map.of(
                                                        "width",
                                                        width,
                                                        "height",
                                                        height,
                                                        "pixelRatio",
                                                        1.0,
                                                        "touch",
                                                        false))));
        browser.get(address);
    }

    private String text() {
        return String.valueOf(browser.executeScript("return document.body.innerText"));
    }

    private void photograph(String name) throws IOException {
        Files.write(
                Files.createDirectories(Product.ROOT.resolve("deploy/target/screenshots"))
                        .resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    /** Writes 40 s of the simulator, with hum on its last channel and nothing from 18 to 22 s. */
    private void writeRecording(String header) throws IOException {
        FrameReader frames =
                new Faults(
                        new Simulator(Scenario.typical(1000, 3, 1)),
                        List.of(
                                new Faults.Fault(Faults.FaultKind.HUM, 2, 5000, 40_000),
                                new Faults.Fault(Faults.FaultKind.LOST, -1, 18_000, 22_000)));
        double[] frame = new double[3];
        Stream<String> rows =
                Stream.generate(
                                () ->
                                        frames.read(frame)
                                                ? frame[0] + "," + frame[1] + "," + frame[2]
                                                : "")
                        .limit(40_000);
        Files.write(folder.resolve("in.csv"), Stream.concat(Stream.of(header), rows).toList());
    }

    @Test
    void aCarerDisarmsAndArmsFromAPhone() throws Exception {
        int port = Ports.free();
        Files.writeString(
                folder.resolve("c.toml"),
                Files.readString(Product.ROOT.resolve("deploy/examples/controls/hand.toml"))
                        + "[dashboard]\nport = "
                        + port);
        try (Product gateway =
                new Product(folder, Product.LAUNCHER, "run", "c.toml", "--dry-run")) {
            gateway.await(() -> gateway.err().contains("http://127.0.0.1:" + port + "/"));
            open(390, 844, "http://127.0.0.1:" + port + "/");
            gateway.await(() -> text().contains("grip: 0"));
            browser.findElement(By.id("disarm")).click();
            gateway.await(
                    () -> text().contains("disarmed, dry run") && text().contains("grip: safe"));
            photograph("disarmed");
            browser.findElement(By.id("arm")).click();
            gateway.await(() -> !text().contains("disarmed"));
            assertThat(text()).contains("armed, dry run");
        }
    }

    @ParameterizedTest
    @CsvSource({"phone, 390, 844, <script>", "desktop, 1280, 700, brachioradialis"})
    void aPersonAtTheBedside(String device, int width, int height, String channel)
            throws Exception {
        writeRecording("biceps (uV),triceps (uV)," + channel + " (uV)");
        int port = Ports.free();
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'file', path = 'in.csv', rate = 1000}\n[detector]\n[dashboard]\nport = "
                        + port);
        try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
            gateway.await(() -> gateway.err().contains("http://127.0.0.1:" + port + "/"));
            open(width, height, "http://127.0.0.1:" + port + "/");
            gateway.await(() -> text().contains("triceps"));
            assertThat(browser.findElements(By.cssSelector("#channels h2")).get(2).getText())
                    .isEqualTo(channel);
            Object before = browser.executeScript(PICTURE);
            gateway.await(() -> !browser.executeScript(PICTURE).equals(before));
            assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo((long) width);

            browser.findElement(By.cssSelector("#marker input")).sendKeys("<b>grip\n");
            gateway.await(
                    () ->
                            new String(
                                            Files.readAllBytes(
                                                    folder.resolve("recordings/raw-0001.bdf")),
                                            UTF_8)
                                    .contains("marker <b>grip"));
            gateway.await(
                    () ->
                            text().contains("check the reference electrode")
                                    && (Boolean) browser.executeScript("return state.time_s > 14"));
            browser.executeScript("scrollTo(0, 0)");
            photograph(device);

            gateway.await(() -> text().contains("The sensor is lost"));
            photograph(device + "-lost");
            gateway.await(() -> !text().contains("is old"));
        }
        while (!text().contains("No answer from the gateway")) {
            Thread.sleep(50);
        }
        try (Product again = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
            again.await(() -> text().contains("streaming") && !text().contains("is old"));
        }
    }

    @Test
    void calibratesAndTakesTheNewModel() throws Exception {
        int port = Ports.free();
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'lines', port = 'board', rate = 500, bits = 12}\n[detector]\n[dashboard]\nport = "
                        + port);
        Pty board = new Pty(folder.resolve("board"));
        board.connect(new Waiter(Clock.SYSTEM, () -> false));
        try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
            gateway.await(() -> Ports.answers(port));
            open(1280, 700, "http://localhost:" + port + "/");
            Random random = new Random(1);
            // The person keeps four times real time, and does what the page says.
            BiFunction<String, String, Callable<Boolean>> follow =
                    (effort, until) ->
                            () -> {
                                String page = text();
                                int level = page.contains(effort) ? 200 : 10;
                                board.write(
                                        IntStream.range(0, 60)
                                                .mapToObj(
                                                        i ->
                                                                Math.round(
                                                                                2048
                                                                                        + level
                                                                                                * random
                                                                                                        .nextGaussian())
                                                                        + "\n")
                                                .collect(Collectors.joining())
                                                .getBytes(UTF_8));
                                return page.contains(until);
                            };
            gateway.await(follow.apply("Now", "streaming"));
            browser.findElement(By.cssSelector("#calibrate input")).sendKeys("squeeze\n");
            gateway.await(follow.apply("Now", "Cross-validated accuracy is"));
            browser.findElement(By.id("use")).click();
            gateway.await(() -> follow.apply("Now", "").call() && gateway.out().contains("reload"));
            gateway.await(
                    () ->
                            follow.apply("", "").call()
                                    && browser.findElement(By.id("gesture"))
                                            .getText()
                                            .equals("squeeze"));
        } finally {
            board.disconnect();
        }
    }

    @Test
    void theReportStandsAlone() throws Exception {
        writeRecording("biceps (uV),triceps (uV),</script><b> (uV)");
        Product.output(
                folder, Product.LAUNCHER, "process", "in.csv", "--rate", 1000, "--out", "out");
        open(
                1280,
                700,
                Files.move(folder.resolve("out/report.html"), folder.resolve("alone.html"))
                        .toUri()
                        .toString());
        assertThat(text()).contains("</script><b>", "hum for 3", "activation");
        assertThat(browser.findElements(By.tagName("canvas"))).hasSize(4);
        photograph("report");
    }
}
