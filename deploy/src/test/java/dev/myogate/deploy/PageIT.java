package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.deploy.Browser.Device;
import dev.myogate.drivers.support.Quietly;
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

/** What every view of the page has: the header, the seats and the login. */
@Timeout(240)
class PageIT {
    private static final String PICTURE =
            "return document.querySelector('main canvas').toDataURL()";
    private static final String KEY_BOX = "Or enter its link, or the token";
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

    @Test
    void theWorstOfManyChannelsIsSeenAtOnceByAnyoneWithASeat() throws Exception {
        String config =
                """
                [source]
                type = "simulator"
                channels = 64
                rate = 500
                faults = [{kind = "hum", channel = 3, start = 0, length = "1 h"}, {kind = "flat", channel = 27, start = 0, length = "1 h"}]
                [detector]
                """;
        try (Bedside gateway = new Bedside(folder, config)) {
            aNinthViewerIsToldTheTruthAndJoinsLater(gateway);
            for (Device device : Device.values()) {
                try (Browser page = new Browser(device, gateway.address)) {
                    page.awaitText("#worst", "Flat signal: ch27");
                    page.awaitText(".attention", "Mains hum: ch3");
                    assertThat(
                                    List.of(
                                            "#worst",
                                            "#marker",
                                            "#record",
                                            "[title=ch27]",
                                            "[title=ch64]"))
                            .allMatch(page::isInSight);
                    page.inspect("watch-many");
                    page.press("ch27");
                    page.awaitText("main", "Check the electrode");
                    page.open(gateway.address + "#/channel/64");
                    page.awaitText("main h2", "ch64");
                    awaitMovement(page);
                }
            }
        }
    }

    private static void aNinthViewerIsToldTheTruthAndJoinsLater(Bedside gateway) throws Exception {
        List<Socket> viewers = new ArrayList<>();
        try {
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

    @Test
    void aScannedLoginLastsUntilItIsRevoked() throws Exception {
        try (Bedside gateway = new Bedside(folder, SIMULATOR)) {
            String link = scan(access("--bind=127.0.0.1", "--port", Ports.free(), "--https"));
            access("--name", "another");
            try (Browser page = new Browser(Device.DESKTOP, link)) {
                page.control("ch1");
                logsOutAndIn(page, link);
            }
            try (Browser page = new Browser(Device.PHONE, link)) {
                page.control("ch1");
                assertThat(page.script("return location.href"))
                        .isEqualTo(link.replaceFirst("#.*", ""));
                gateway.restartUnder(page);
                page.press("Record");
                page.await(
                        "the clock is good", () -> !page.text("#clock[data-tone=good]").isEmpty());
                logsOutAndIn(page, link);

                access("--revoke", "phone 1");
                page.type(KEY_BOX, link);
                page.press("Log in");
                page.awaitText("[data-tone=bad]", "revoked");
                page.inspect("login");
                gateway.kill();
                page.press("Log in");
                page.awaitText("[data-tone=bad]", "The gateway did not answer");
            }
        }
    }

    private String access(Object... flags) throws Exception {
        Stream<Object> command = Stream.of(Product.LAUNCHER, "access", "c.toml");
        return Product.output(folder, Stream.concat(command, Stream.of(flags)).toArray());
    }

    private static void logsOutAndIn(Browser page, String link) throws Exception {
        page.press("Set up");
        page.press("Details");
        page.awaitText("main", "1000 Hz");
        page.inspect("gateway");
        page.press("Log out");
        page.awaitText("dialog", "Log out?");
        page.press("Log out");
        page.type(KEY_BOX, link);
        page.press("Log in");
        page.awaitText("main", "This browser");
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

    /** Nobody can be made to fail a prompt on cue, and no test lasts a night. */
    @Test
    void roundsAndNightsAreSummedRightly() throws Exception {
        try (Bedside gateway = new Bedside(folder, SIMULATOR);
                Browser page = new Browser(Device.DESKTOP, gateway.address)) {
            String round =
                    """
                    return import('./page/drill.js').then(({Drill}) => {
                        const drill = new Drill(['open']);
                        let now = 0;
                        const make = (gesture, ms) => { for (const end = now + ms; now < end; now += 100) drill.advance(gesture, now); };
                        make('', 1200); make('open', 700);
                        make('', 1200); drill.interrupt(); make('close', 9000);
                        make('', 1200); make('open', 300); make('', 5000);
                        make('', 1200); make('close', 200); make('open', 700);
                        return JSON.stringify(drill.scores());
                    });
                    """;
            assertThat(page.script(round))
                    .isEqualTo(
                            "[{\"gesture\":\"open\",\"hits\":2,\"tries\":3,\"strays\":[\"close\"]}]");

            String night =
                    """
                    return import('./page/trends.js').then(({trendsChart}) => {
                        const chart = trendsChart(), slider = chart.element.querySelector('input');
                        const ch1 = {name: 'ch1', active: [0.1, null, null, 0.4], activations: [2, null, null, 3],
                            good: [1, null, null, 0.25], fault: ['', '', '', 'hum']};
                        chart.show({from_unix_s: 1.8e9, step_s: 60, trusted: true, received: [1, null, 0, 0.5], channels: [ch1]}, 1);
                        const words = () => chart.element.querySelector('li .soft').textContent;
                        return [words(), ...[55, 56, 57, 58].map(step => {
                            slider.value = step;
                            slider.dispatchEvent(new Event('input'));
                            return words();
                        })];
                    });
                    """;
            assertThat(page.script(night))
                    .isEqualTo(
                            List.of(
                                    "Active 20%, 5 times · good signal 75% (mains hum)",
                                    "Nothing is known",
                                    "Active 10%, 2 times · good signal 100%",
                                    "The gateway was off",
                                    "No signal"));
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
