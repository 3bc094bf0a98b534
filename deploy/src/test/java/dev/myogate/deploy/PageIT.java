package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.deploy.Browser.Device;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.WebElement;

/** The page and the report, as people use them. */
@Timeout(240)
class PageIT {
    private static final String PICTURE =
            "return document.querySelector('main canvas').toDataURL()";
    private static final String SIMULATOR = "source = {type = 'simulator'}\n[detector]";

    @TempDir Path folder;

    @BeforeEach
    void requireChromium() {
        Product.requireProgram("chromedriver");
    }

    private static void awaitMovement(Browser page) throws Exception {
        Object before = page.script(PICTURE);
        page.await("the trace moves", () -> !page.script(PICTURE).equals(before));
    }

    @ParameterizedTest
    @CsvSource({"PHONE, 64", "DESKTOP, 32"})
    void theWorstOfManyChannelsIsSeenAtOnce(Device device, int channels) throws Exception {
        String config =
                """
                [source]
                type = "simulator"
                channels = %d
                faults = [{kind = "hum", channel = 3, start = 0, length = "1 h"}, {kind = "flat", channel = 27, start = 0, length = "1 h"}]
                [detector]
                """;
        try (Bedside gateway = new Bedside(folder, config.formatted(channels));
                Browser page = new Browser(device, gateway.address)) {
            page.awaitText("#worst", "Flat signal: ch27");
            page.awaitText(".attention", "Mains hum: ch3");
            assertThat(
                            List.of(
                                    "#worst",
                                    "#marker",
                                    "#record",
                                    "[title=ch27]",
                                    "[title=ch" + channels + "]"))
                    .allMatch(page::isInSight);
            page.inspect("watch-many");
            page.press("ch27");
            page.awaitText("main", "Check the electrode");
            page.open(gateway.address + "#/channel/" + channels);
            page.awaitText("main h2", "ch" + channels);
            awaitMovement(page);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNurseMarksWatchesAndRecords(Device device) throws Exception {
        try (Bedside gateway = new Bedside(folder, SIMULATOR);
                Browser page = new Browser(device, gateway.address)) {
            page.awaitText("#worst", "All is well");
            awaitMovement(page);
            page.press("ch2");
            marks(gateway, page);
            page.inspect("channel");
            trainsAgainstATarget(page);
            page.press("Watch");
            page.control("ch4");
            page.inspect("watch");

            page.press("Stop");
            page.inspect("stop");
            page.press("Stop recording");
            page.awaitText("#recording", "Not recording");
            page.type("Marker", "unkept");
            page.press("Mark");
            page.awaitText(".dock [data-tone=bad]", "which is stopped");
            page.press("Record");
            page.awaitText("#recording[data-tone=good]", "Recording");
            page.press("Gateway");
            page.awaitText("main", "1000 Hz");
            page.inspect("gateway");
            outlastsMishaps(gateway, page);
        }
    }

    private static void marks(Bedside gateway, Browser page) throws Exception {
        page.press("Mark");
        page.awaitText(".dock", "Type what happened");
        String longest = "é".repeat(96) + "x";
        page.type("Marker", longest + "x");
        page.press("Mark");
        page.awaitText(".dock [data-tone=bad]", "Too long by 1 byte");
        assertThat(Ports.http(gateway.port, "POST /marker", longest + "x"))
                .startsWith("HTTP/1.1 400");
        for (String text : List.of(longest, "<b>grip")) {
            page.type("Marker", text);
            page.press("Mark", 2);
            page.awaitText(".dock [data-tone=good]", "Marked: " + text);
            page.awaitText("#markers", text);
        }
        assertThat(
                        gateway.events()
                                .lines()
                                .filter(row -> row.contains(",marker,"))
                                .map(row -> row.split(",", -1)[4]))
                .containsExactly(longest, "<b>grip");
    }

    private static void trainsAgainstATarget(Browser page) throws Exception {
        page.press("Biofeedback");
        page.awaitText("#verdict", "Set a target");
        page.type("Target", "100000");
        page.awaitText("#verdict", "Stronger");
        page.press("Stay below it");
        page.awaitText("#verdict", "On target");
        page.press("Half of my best");
        page.inspect("feedback");
    }

    private static void outlastsMishaps(Bedside gateway, Browser page) throws Exception {
        page.press("Files");
        WebElement link = page.control("Events and markers");
        page.tabTo(link);
        gateway.fallSilent();
        page.awaitText("#worst", "No answer from the gateway");
        page.awaitText("#recording", "unknown");
        page.photograph("offline");
        gateway.comeBack();
        page.awaitText("#recording[data-tone=good]", "Recording");

        gateway.kill();
        page.awaitText("#worst", "No answer from the gateway");
        gateway.start();
        page.await("the earlier run is listed", () -> !page.text("a[href^=earlier]").isEmpty());
        assertThat(page.hasFocusOn(link)).as("the list keeps the focus").isTrue();
        page.inspect("files");
        assertThat(Ports.http(gateway.port, "GET /earlier/earlier-0001/events.csv", ""))
                .contains("<b>grip");
        page.press("Watch");
        page.control("ch1");
        awaitMovement(page);
    }

    @ParameterizedTest
    @EnumSource
    void aCarerDisarmsAndArms(Device device) throws Exception {
        String config =
                Files.readString(Product.ROOT.resolve("deploy/examples/controls/hand.toml"));
        try (Bedside gateway = new Bedside(folder, config, "--dry-run");
                Browser page = new Browser(device, gateway.address)) {
            page.press("Models");
            page.awaitText("#outputs", "grip\n0");
            page.press("Disarm", 2);
            page.awaitText("#armed", "Disarmed, dry run");
            page.awaitText("#outputs", "grip\nsafe");
            page.inspect("controls");
            page.press("Arm");
            page.awaitText("#armed", "Armed, dry run");
        }
    }

    @Test
    void aNinthViewerIsToldTheTruthAndJoinsLater() throws Exception {
        List<Socket> viewers = new ArrayList<>();
        try (Bedside gateway = new Bedside(folder, SIMULATOR)) {
            while (viewers.size() < 8) {
                viewers.add(Ports.stuckViewer(gateway.port));
                viewers.get(viewers.size() - 1).getInputStream().readNBytes(12);
            }
            try (Browser page = new Browser(Device.PHONE, gateway.address)) {
                page.awaitText("#worst", "Too many viewers");
                viewers.get(0).close();
                page.control("ch1");
            }
        } finally {
            viewers.forEach(Quietly::close);
        }
    }

    @ParameterizedTest
    @CsvSource({"PHONE, --https", "DESKTOP, --no-https"})
    void aScannedLoginLastsUntilItIsRevoked(Device device, String encryption) throws Exception {
        try (Bedside gateway = new Bedside(folder, SIMULATOR)) {
            String link =
                    scan(
                            Product.output(
                                    folder,
                                    Product.LAUNCHER,
                                    "access",
                                    "c.toml",
                                    "--bind=127.0.0.1",
                                    "--port",
                                    Ports.free(),
                                    encryption));
            String address = link.replaceFirst("#.*", "");
            try (Browser page = new Browser(device, link)) {
                page.control("ch1");
                assertThat(page.script("return location.href")).isEqualTo(address);
                gateway.kill();
                page.awaitText("#worst", "No answer");
                gateway.start();
                page.awaitText("#worst", "All is well");
                page.press("Gateway");
                page.press("Log out");
                page.awaitText("dialog", "Log out?");
                page.press("Log out");
                page.type("Or enter its link, or the token", link);
                page.press("Log in");
                page.awaitText("main", "This browser");

                Product.output(folder, Product.LAUNCHER, "access", "c.toml", "--name", "another");
                Product.output(folder, Product.LAUNCHER, "access", "c.toml", "--revoke", "phone 1");
                page.type("Or enter its link, or the token", link);
                page.press("Log in");
                page.awaitText("[data-tone=bad]", "revoked");
                page.inspect("login");
                gateway.kill();
                page.press("Log in");
                page.awaitText("[data-tone=bad]", "The gateway did not answer");
            }
        }
    }

    /** Paints the blocks as a dark terminal would, and has ZBar read the picture. */
    private String scan(String printed) throws Exception {
        Product.requireProgram("zbarimg");
        int scale = 4;
        List<String> lines = printed.lines().filter(line -> line.startsWith("█")).toList();
        StringBuilder picture =
                new StringBuilder(
                        "P1\n"
                                + scale * lines.get(0).length()
                                + " "
                                + 2 * scale * lines.size()
                                + "\n");
        for (String line : lines) {
            for (String lit : List.of("[█▀]", "[█▄]")) {
                String row =
                        line.replaceAll(lit, "0".repeat(scale))
                                .replaceAll("[^0]", "1".repeat(scale));
                picture.append((row + "\n").repeat(scale));
            }
        }
        Files.writeString(folder.resolve("code.pbm"), picture);
        String link =
                Product.output(folder, "zbarimg", "--nodbus", "--quiet", "--raw", "code.pbm")
                        .strip();
        assertThat(printed).contains("  " + link + "\n");
        return link;
    }

    @ParameterizedTest
    @EnumSource
    void aPersonCalibratesAndPractises(Device device) throws Exception {
        try (CuedPerson person = new CuedPerson(folder.resolve("board"));
                Bedside gateway = new Bedside(folder, CuedPerson.CONFIG);
                Browser page = new Browser(device, gateway.address + "#/models")) {
            page.awaitText("#worst", "Waiting for the sensor");
            person.follow(gateway.port);
            page.awaitText("#recording[data-tone=good]", "Recording");
            page.type("Gestures, with commas between", "rest");
            page.press("Start");
            page.awaitText(".card:has(#gestures) [data-tone=bad]", "cannot be used");
            page.type("Gestures, with commas between", "squeeze,");
            page.press("Start");
            page.awaitText("#cue", "Now squeeze");
            page.inspect("cue");
            page.control("Use this model");

            person.pause(true);
            page.press("Start");
            page.awaitText("#worst", "The sensor is lost");
            page.awaitText("#cue", "Wait");
            page.press("Cancel");
            person.pause(false);
            page.awaitText("#outcome", "Cancelled");
            assertThat(page.text("#verdict")).contains("Cross-validated accuracy is");
            page.press("Use this model");
            page.awaitText("#use", "This model is in use");
            page.inspect("models");

            page.press("Practise");
            person.squeeze(true);
            page.awaitText("#gesture", "squeeze");
            page.inspect("practice");
            person.squeeze(false);
            page.awaitText("#gesture", "Rest");
            page.press("Back");
            page.press("Recalibrate quickly");
            page.press("Use this model");
            page.awaitText("#use", "This model is in use");

            gateway.kill();
            gateway.start();
            page.awaitText("main", "Your model is no longer in use");
        }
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
    void theReportStandsAlone() throws Exception {
        writeRecording("biceps (uV),triceps (uV),</script><b> (uV)");
        Product.output(
                folder, Product.LAUNCHER, "process", "in.csv", "--rate", 1000, "--out", "out");
        Path alone = Files.move(folder.resolve("out/report.html"), folder.resolve("alone.html"));
        try (Browser page = new Browser(Device.DESKTOP, alone.toUri().toString())) {
            assertThat(page.text("body")).contains("</script><b>", "hum for 3", "activation");
            assertThat((Long) page.script("return document.querySelectorAll('canvas').length"))
                    .isGreaterThanOrEqualTo(4);
            page.photograph("report");
        }
    }

    @Test
    void theAccessibilityCheckerCanFail() throws Exception {
        Product.require(Files.exists(Browser.AXE), "axe-core");
        try (Browser page = new Browser(Device.PHONE, "data:text/html,<button></button>")) {
            assertThat(page.seriousViolations()).anyMatch(found -> found.startsWith("button-name"));
        }
    }
}
