package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.deploy.Browser.Device;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A gateway out of its box, set up and left to watch over a night. */
@Timeout(180)
class NightPageIT {
    private static final String COUNT_BEEPS =
            """
            window.beeps = 0;
            const start = OscillatorNode.prototype.start;
            OscillatorNode.prototype.start = function (when) { beeps++; start.call(this, when); };
            """;

    @TempDir Path folder;

    @BeforeEach
    void requireChromium() {
        Product.requireProgram("chromedriver");
    }

    @ParameterizedTest
    @EnumSource
    void aNurseSetsUpANewGatewayAndAnswersItsAlarm(Device device) throws Exception {
        try (Bedside gateway = new Bedside(folder, "[detector]");
                Browser page = new Browser(device, gateway.address)) {
            page.awaitText("#worst", "No sensor is set up");
            findsASensor(page);
            raisesAnAlarm(page);

            gateway.kill();
            page.press("Acknowledge");
            page.awaitText("header .notice", "The gateway did not answer");
            page.awaitText("#worst", "No answer from the gateway");
            gateway.start();
            page.awaitText("#recording[data-tone=good]", "Recording");
            page.awaitText("#alarm", "Activity lasts too long");
            page.press("Set up");
            page.awaitText("#sensor", "2 channels");
            page.awaitText("#electrodes", "Left masseter");
            page.press("Night");
            page.awaitText("#trends", "Left masseter");
            page.awaitText("#trends", "good signal");
            page.inspect("night");
            page.press("Time to read");
            page.awaitText("#trends", "Nothing is known");
            page.press("Show totals");
            page.awaitText("#trends", "good signal");

            page.await(
                    "every alarm is acknowledged",
                    () -> {
                        page.press("Acknowledge");
                        page.hesitate();
                        return !page.isShown("#alarm");
                    });
            page.press("Rules and history");
            page.awaitText("#history", "· acknowledged");
            assertThat(page.text("#rules")).contains("Activity lasts too long\nOff");
        }
    }

    private static void findsASensor(Browser page) throws Exception {
        page.press("Find a sensor");
        page.press("The simulator, for trying things out");
        page.type("Channels", "0");
        page.press("Use this sensor");
        page.awaitText("dialog [data-tone=bad]", "hannels");
        page.inspect("sensor");
        page.type("Channels", "2");
        page.conclude("Use this sensor");
        page.awaitText("#sensor", "Connected");
        page.press("ch2");
        page.type("Muscle", "masseter");
        page.press("Left");
        page.conclude("Save");
        page.awaitText("#electrodes li:last-child", "Responds");
        page.inspect("setup");
    }

    private static void raisesAnAlarm(Browser page) throws Exception {
        page.script(COUNT_BEEPS);
        page.press("Night");
        page.press("Sound on this device");
        page.awaitText("main", "It sounds only while");
        Object trial = page.script("return beeps");
        page.press("Rules and history");
        page.press("Activity lasts too long");
        page.type("After", "1");
        page.press("seconds");
        page.conclude("Save");
        page.awaitText("#rules", "After 1 second");
        page.awaitText("#alarm", "Activity lasts too long");
        page.press("Activity lasts too long");
        page.press("Raise this alarm");
        page.conclude("Save");
        page.await("it beeps", () -> !page.script("return beeps").equals(trial));
        page.inspect("alarms");
        page.press("Watch");
        assertThat(page.isInSight("#alarm")).isTrue();
    }
}
