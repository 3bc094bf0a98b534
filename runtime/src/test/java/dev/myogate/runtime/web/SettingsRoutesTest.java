package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.sensor.emulate.Emulator;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.RunRange;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SettingsRoutesTest extends ServedGateway {
    private static final Path EXAMPLES =
            Path.of(System.getProperty("myogate.root"), "deploy/examples");
    private static final Path MODEL =
            Path.of(
                    System.getProperty("myogate.root"),
                    "runtime/src/test/resources/format-1/model.onnx");
    private static final String THREE_CHANNELS =
            "{'sensor': {'id': 'simulator', 'values': {'channels': 3}}}";

    private HttpResponse<String> choose(String body) throws Exception {
        return ask("/settings", body.replace('\'', '"'));
    }

    private void refused(String body, int status, String words) throws Exception {
        HttpResponse<String> answer = choose(body);
        assertThat(answer.body()).contains(words);
        assertThat(answer.statusCode()).isEqualTo(status);
    }

    private JsonObject settled() throws Exception {
        return awaitStatus(
                status ->
                        !status.getAsJsonObject("setup").get("changing").getAsBoolean()
                                && status.get("link").getAsString().equals("streaming")
                                && status.get("samples").getAsLong() > 0);
    }

    private static String undone(JsonObject status) {
        return status.getAsJsonObject("setup").get("undone").getAsString();
    }

    private Path choices() {
        return folder.resolve("first/choices.toml");
    }

    @Test
    void anotherSensorIsAnotherRunAndOutlastsARestart() throws Exception {
        String run = settled().get("run").getAsString();
        ask("/muscles", "{\"muscles\": [{\"channel\": \"ch1\", \"name\": \"biceps\"}]}");
        assertThat(choose(THREE_CHANNELS).statusCode()).isEqualTo(200);
        JsonObject status = settled();
        assertThat(status.get("run").getAsString()).isNotEqualTo(run);
        assertThat(status.getAsJsonArray("channels")).hasSize(3);
        assertThat(undone(status)).isEmpty();
        restart(2, "");
        assertThat(settled().getAsJsonArray("channels")).hasSize(3);
        assertThat(ask("/status", null).body()).contains("biceps");
        assertThat(choose("{'sensor': null}").statusCode()).isEqualTo(200);
        assertThat(settled().getAsJsonArray("channels")).hasSize(2);
        restart(2, "");
        assertThat(
                        new RunList(folder.resolve("first"))
                                .runs().stream()
                                        .limit(4)
                                        .map(
                                                each -> {
                                                    try (Recording recording =
                                                            RunRange.of(each)
                                                                    .open(
                                                                            ReadOptions.of(
                                                                                    Double.NaN),
                                                                            folder)) {
                                                        return recording.format().width();
                                                    }
                                                }))
                .containsExactly(2, 3, 3, 2);
    }

    @Test
    void theSensorChangesWhileABrokerDoesNotAnswer() throws Exception {
        try (ServerSocket mute = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
            restart(
                    2,
                    "output = [{type = 'mqtt', broker = 'tcp://127.0.0.1:%d'}]"
                            .formatted(mute.getLocalPort()));
            mute.setSoTimeout(20_000);
            try (Socket waiting = mute.accept()) {
                assertThat(waiting.getInputStream().read()).as("CONNECT").isEqualTo(0x10);
                assertThat(choose(THREE_CHANNELS).statusCode()).isEqualTo(200);
                assertThat(settled().getAsJsonArray("channels")).hasSize(3);
            }
        }
    }

    @Test
    void aSensorThatSendsNothingIsRolledBack() throws Exception {
        Files.createFile(Files.createDirectory(folder.resolve("dev")).resolve("ttyUSB0"));
        JsonObject found =
                json("/sensors/find", "")
                        .getAsJsonObject()
                        .getAsJsonArray("sensors")
                        .get(0)
                        .getAsJsonObject();
        assertThat(found.toString())
                .contains("\"lines\"", "\"chords\"")
                .doesNotContain(folder.toString());
        assertThat(
                        choose("{'sensor': {'id': " + found.get("id") + ", 'type': 'lines'}}")
                                .statusCode())
                .isEqualTo(200);
        awaitStatus(
                status ->
                        status.getAsJsonObject("setup")
                                .get("problem")
                                .getAsString()
                                .contains("ttyUSB0"));
        refused(THREE_CHANNELS, 409, "being tried");
        assertThat(choices()).as("a power cut now brings back the earlier sensor").doesNotExist();
        skippedNanos = 21 * Clock.SECOND;
        JsonObject status = settled();
        assertThat(undone(status)).contains("earlier set-up is back", "ttyUSB0");
        assertThat(status.getAsJsonArray("channels")).hasSize(2);
        assertThat(choices()).doesNotExist();
        choose("{}");
        assertThat(undone(settled())).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aBoardThatWasFoundIsKeptWithoutTheEarlierSensorsMuscles() throws Exception {
        Pty board = new Pty(Files.createDirectory(folder.resolve("dev")).resolve("ttyACM0"));
        AtomicBoolean unplugged = new AtomicBoolean();
        board.connect(new Waiter(Clock.SYSTEM, unplugged::get));
        Emulator emulator =
                new Emulator(
                        SourceCatalog.emulations().get("olimex").firmware().get(),
                        () -> new Simulator(Scenario.typical(2000, 16, 1)),
                        1,
                        0);
        Thread playing = new Thread(() -> emulator.play(board, unplugged::get));
        playing.start();
        try {
            ask("/muscles", "{\"muscles\": [{\"channel\": \"ch1\", \"name\": \"biceps\"}]}");
            JsonObject found =
                    json("/sensors/find", "")
                            .getAsJsonObject()
                            .getAsJsonArray("sensors")
                            .get(0)
                            .getAsJsonObject();
            choose(
                    "{'sensor': {'id': "
                            + found.get("id")
                            + ", 'type': 'olimex', 'values': {'channels': ['ch1', 'calf']}}}");
            assertThat(settled().toString()).contains("olimex", "calf").doesNotContain("biceps");
            choose("{'sensor': {'id': 'current', 'values': {'channels': ['shin']}}}");
            assertThat(undone(settled())).isEmpty();
            restart(2, "");
            assertThat(settled().toString()).contains("olimex", "shin").doesNotContain("biceps");
            stop();
        } finally {
            unplugged.set(true);
            playing.join();
            board.disconnect();
        }
    }

    @Test
    void aBadChoiceChangesNothing() throws Exception {
        String run = settled().get("run").getAsString();
        refused("{'sensor': {'id': 'simulator', 'values': {'rate': 5}}}", 400, "rate: ");
        refused("{'sensor': {'id': 'simulator', 'type': 'file'}}", 400, "type: ");
        refused(
                "{'sensor': {'id': 'current', 'values': {'path': 'x.csv'}}}",
                400,
                "path: unknown key");
        refused("{'sensor': {'id': 'gone'}}", 409, "look for sensors again");
        refused("{'output': []}", 400, "unknown key");
        refused("{'model': '../c.toml'}", 400, "no saved one");
        refused("{'alarms': {'no_activity': -1}}", 400, "no_activity: ");
        refused("[", 400, "JSON");
        ask("/trial/start", "{\"participant\": \"P01\", \"task\": \"walk\"}");
        refused(THREE_CHANNELS, 409, "a trial is under way");
        assertThat(choices()).doesNotExist();
        Files.createDirectories(choices().resolve("in the way"));
        refused("{'alarms': {'no_activity': 60}}", 503, "nothing has changed");
        assertThat(ask("/settings", null).body()).contains("\"no_activity\":\"off\"");
        assertThat(settled().get("run").getAsString()).isEqualTo(run);
    }

    @Test
    void aChosenModelAndProfileAreInForceFromTheFirstSampleOfTheNextStart() throws Exception {
        assertThat(upload("/models/my%20model.onnx", Files.readAllBytes(MODEL)).body())
                .contains("\"id\":\"my-model.onnx\"");
        assertThat(upload("/models/my%20model.onnx", Files.readAllBytes(MODEL)).body())
                .contains("\"id\":\"my-model-2.onnx\"");
        upload(
                "/profiles/plain.toml",
                "stage = [{type = 'bandpass'}, {type = 'rectify'}]".getBytes(UTF_8));
        assertThat(download("/models/my-model.onnx").body()).isEqualTo(Files.readAllBytes(MODEL));
        assertThat(choose("{'model': 'my-model.onnx', 'profile': 'plain.toml'}").body())
                .contains("\"model\":\"my-model.onnx\"");
        awaitStatus(status -> !status.getAsJsonObject("model").get("pending").getAsBoolean());
        gateway.reload(config(2, "max_gap = '50 ms'"));
        assertThat(ask("/status", null).body()).contains("my-model.onnx");
        restart(2, "");
        assertThat(folder.resolve("first/session.toml"))
                .content()
                .contains("my-model.onnx", "rectify");
        assertThat(settled().toString())
                .contains("\"id\":\"my-model.onnx\"", "\"id\":\"plain.toml\"");

        gateway.reload(config(2, "stage = [{type = 'bandpass'}]"));
        assertThat(undone(settled())).contains("the config has changed", "the profile");

        Files.copy(
                MODEL,
                Files.createDirectory(folder.resolve("first/calibration-0007"))
                        .resolve("personal.onnx"));
        choose("{'model': 'calibration-0007'}");
        assertThat(settled().getAsJsonObject("model").get("name").getAsString())
                .isEqualTo("Calibration 7");
    }

    @Test
    void whatStandsInForALostChoiceStartsDisarmed() throws Exception {
        String drive = "safety = {dry_run = true}\noutput = [{type = 'serial', port = 'none'}]";
        upload("/models/m.onnx", Files.readAllBytes(MODEL));
        choose("{'model': 'm.onnx', 'alarms': {'no_activity': 600}}");
        restart(2, drive);
        assertThat(settled().get("armed").getAsBoolean()).isTrue();
        Files.writeString(folder.resolve("first/models/m.onnx"), "damaged");
        restart(2, drive);
        assertThat(undone(settled())).contains("the model", "left out", "m.onnx");
        assertThat(settled().get("armed").getAsBoolean()).isFalse();
        assertThat(ask("/settings", null).body()).contains("\"no_activity\":600");
        Files.writeString(choices(), Files.readString(choices()).substring(0, 100));
        restart(2, drive);
        assertThat(undone(settled())).contains("cut short");
        assertThat(settled().get("armed").getAsBoolean()).isFalse();
    }

    @Test
    void theConfigsSensorStandsInForABadOneOnlyWhenItIsChosen() throws Exception {
        choose(THREE_CHANNELS);
        settled();
        stop();
        Files.writeString(
                choices(), Files.readString(choices()).replace("channels = 3", "channels = 0"));
        launch(folder.resolve("c.toml"), "first");
        refused("{'alarms': {'no_activity': 60}}", 400, "channels");
        assertThat(ask("/health", null).statusCode()).isEqualTo(503);
        choose("{'sensor': null}");
        assertThat(settled().getAsJsonArray("channels")).hasSize(2);
    }

    @Test
    void anUploadIsCheckedBeforeItIsKept() throws Exception {
        assertThat(upload("/models/a.onnx", new byte[] {1, 2, 3}).statusCode()).isEqualTo(400);
        assertThat(
                        upload("/profiles/a.toml", Files.readAllBytes(EXAMPLES.resolve("tcp.toml")))
                                .statusCode())
                .isEqualTo(400);
        assertThat(
                        upload(
                                        "/profiles/a.toml",
                                        "stage = [{type = 'rms', window = -1}]".getBytes(UTF_8))
                                .statusCode())
                .isEqualTo(400);
        assertThat(upload("/profiles/a.toml", new byte[(256 << 10) + 1]).statusCode())
                .isEqualTo(413);
        assertThat(ask("/models", null).body() + ask("/profiles", null).body())
                .isEqualTo("[]\n[]\n");
        assertThat(
                        upload(
                                        "/profiles/..%2F..%2Fc.toml",
                                        Files.readAllBytes(EXAMPLES.resolve("profiles/quick.toml")))
                                .body())
                .contains("\"id\":\"c.toml\"");
        assertThat(folder.resolve("first/profiles/c.toml")).exists();
        assertThat(ask("/profiles/..%2Fsession.toml", null).statusCode()).isEqualTo(404);
    }

    @Test
    void aGatewayWithoutASensorServesItsPageAndTakesOne() throws Exception {
        stop();
        launch(Files.writeString(folder.resolve("c.toml"), "[detector]\n[dashboard]"), "first");
        assertThat(ask("/status", null).body()).contains("no sensor is chosen yet");
        assertThat(ask("/settings", null).statusCode()).isEqualTo(200);
        choose(THREE_CHANNELS);
        assertThat(settled().getAsJsonArray("channels")).hasSize(3);
        stop();
        Files.writeString(
                choices(), Files.readString(choices()).replace("channels = 3", "channels = 0"));
        launch(folder.resolve("c.toml"), "first");
        assertThat(ask("/status", null).body()).contains("\"link\":\"waiting\"", "source.channels");
        choose(THREE_CHANNELS);
        assertThat(settled().getAsJsonArray("channels")).hasSize(3);
    }
}
