package dev.myogate.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.myogate.runtime.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class NightRoutesTest extends ServedGateway {
    private JsonObject awaitAlarm(String kind, boolean active) throws Exception {
        Predicate<JsonElement> wanted =
                alarm ->
                        alarm.getAsJsonObject().get("kind").getAsString().equals(kind)
                                && alarm.getAsJsonObject().get("active").getAsBoolean() == active;
        return awaitStatus(
                        status ->
                                status.getAsJsonArray("alarms").asList().stream().anyMatch(wanted))
                .getAsJsonArray("alarms")
                .asList()
                .stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow()
                .getAsJsonObject();
    }

    private void run(String faults, String more) throws Exception {
        stop();
        launch(
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'simulator', channels = 2, faults = ["
                                + faults
                                + "]}\n"
                                + more),
                "night");
    }

    @Test
    void alarmsAreEventsThatReplayAndTheyOutlastARestartUntilAcknowledged() throws Exception {
        run(
                "{kind = 'flat', channel = 2, start = 0, length = '1 h'}, {kind = 'rest', start = 0, length = '1 h'}, {kind = 'lost', start = '5 s', length = '1 h'}",
                "detector = {}\nalarms = {bad_electrode = '1 s', no_activity = '1 s', sensor_lost = '1 s', low_disk = 1000000}");
        JsonObject electrode = awaitAlarm("bad_electrode", true);
        assertThat(electrode.get("channel").getAsString()).isEqualTo("ch2");
        awaitAlarm("no_activity", true);
        awaitAlarm("sensor_lost", true);
        if (folder.toFile().getUsableSpace() < 1e12) {
            awaitAlarm("low_disk", true);
        }
        assertThat(ask("/trends?hours=1", null).body()).containsPattern("flat|lost");
        assertThat(ask("/trends?hours=25", null).statusCode()).isEqualTo(400);
        stop();
        Path night = folder.resolve("night");
        assertThat(night.resolve("events.csv"))
                .content()
                .containsOnlyOnce("ch2,alarm,bad_electrode")
                .containsOnlyOnce("*,alarm,no_activity")
                .containsOnlyOnce("*,alarm,sensor_lost");
        Cli.run(
                        "process",
                        night,
                        "--config",
                        night.resolve("session.toml"),
                        "--out",
                        folder.resolve("replay"))
                .succeeded();
        assertThat(folder.resolve("replay/events.csv"))
                .hasSameTextualContentAs(night.resolve("events.csv"));

        start(2, "night");
        assertThat(awaitAlarm("bad_electrode", false).get("id")).isEqualTo(electrode.get("id"));
        assertThat(ask("/alarms/acknowledge", "{\"ids\": [\"all\"]}").statusCode()).isEqualTo(400);
        assertThat(
                        ask("/alarms/acknowledge", "{\"ids\": [" + electrode.get("id") + "]}")
                                .statusCode())
                .isEqualTo(204);
        stop();
        start(2, "night");
        assertThat(ask("/status", null).body())
                .contains("no_activity")
                .doesNotContain("bad_electrode");
        assertThat(ask("/alarms", null).body()).contains("bad_electrode");
    }

    @Test
    void aSensorThatNeverComesIsAnEventForMqtt() throws Exception {
        stop();
        launch(
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'lines', port = '%s', rate = 1000, bits = 12}\nalarms = {sensor_lost = '1 s'}\noutput = [{type = 'mqtt', broker = 'tcp://127.0.0.1:%d', spool = 'spool'}]"
                                .formatted(folder.resolve("absent"), freePort())),
                "night");
        awaitAlarm("sensor_lost", true);
        stop();
        JsonObject event =
                JsonParser.parseString(
                                Files.readString(folder.resolve("spool/v1-000000000001.jsonl")))
                        .getAsJsonObject();
        assertThat(event.toString())
                .contains("\"channel\":\"*\",\"event\":\"alarm\",\"value\":\"sensor_lost\"");
        assertThat(event.get("unix_s").getAsDouble())
                .isCloseTo(event.get("unix_ms").getAsLong() / 1e3, within(30.0));
    }

    @Test
    void theDetectorsOwnAlarmIsEnteredAndEndsWithItsActivation() throws Exception {
        run(
                "{kind = 'rest', start = 0, length = '1 h'}, {kind = 'contraction', channel = 1, start = '2 s', length = '2.5 s'}",
                "detector = {long_activation = '1 s'}");
        assertThat(awaitAlarm("long_activation", false).get("count").getAsInt()).isEqualTo(1);
        assertThat(ask("/trends", null).body())
                .containsPattern("\"ch1\",\"active\":\\[(0,)?(0\\.\\d|1)");
    }
}
