package dev.myogate.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.myogate.runtime.cli.Cli;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LibraryRoutesTest extends ServedGateway {
    private static final String RUN = "/library/run-0001";

    @BeforeEach
    void recordATrialAndRestart() throws Exception {
        ask("/trial/start", "{\"participant\": \"P01\", \"task\": \"walk\"}");
        ask("/marker", "=stood, \"up\"");
        awaitStatus(status -> status.get("time_s").getAsDouble() > 1);
        ask("/trial/stop", "");
        restart(2, "");
    }

    @Test
    void anEarlierRunHasItsEventsAndFilesAndItsZipOpens() throws Exception {
        JsonArray runs = json("/library", null).getAsJsonArray();
        JsonObject run = runs.get(runs.size() - 1).getAsJsonObject();
        String title = run.get("title").getAsString();
        assertThat(title).matches("\\d{4}-\\d\\d-\\d\\d_\\d{4}_P01");
        assertThat(run.getAsJsonArray("files").asList())
                .map(file -> file.getAsJsonObject().get("name").getAsString().replace(title, ""))
                .containsExactly(
                        "_recording.bdf",
                        "_sample-times.csv",
                        "_events.csv",
                        "_settings.toml",
                        "_trials.jsonl");
        assertThat(download(RUN + "/files/events.csv").body())
                .isEqualTo(Files.readAllBytes(folder.resolve("first/earlier-0001/events.csv")));
        assertThat(json(RUN + "/events", null).getAsJsonObject().getAsJsonArray("events").asList())
                .map(event -> event.getAsJsonObject().get("value").getAsString())
                .containsExactly("P01_walk_1", "=stood, \"up\"", "");
        for (String path :
                List.of(
                        RUN + "/files/choices.toml",
                        RUN + "/files/..",
                        "/library/../zip",
                        RUN + "/report.html")) {
            assertThat(ask(path, null).statusCode()).as(path).isEqualTo(404);
        }

        try (ZipFile zip =
                new ZipFile(
                        Files.write(folder.resolve("run.zip"), download(RUN + "/zip").body())
                                .toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Files.createDirectories(folder.resolve(entry.getName()).getParent());
                Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
            }
        }
        Path copy = folder.resolve(title);
        assertThat(Cli.run("runs", copy).succeeded()).contains("P01_walk_1");
        Cli.run(
                        "process",
                        copy,
                        "--config",
                        copy.resolve("session.toml"),
                        "--out",
                        folder.resolve("replay"))
                .succeeded();
        assertThat(folder.resolve("replay/events.csv"))
                .hasSameTextualContentAs(copy.resolve("events.csv"));
    }

    private JsonObject made() throws Exception {
        JsonObject report = json(RUN + "/report", "").getAsJsonObject();
        while (report.get("state").getAsString().matches("waiting|making")) {
            assertThat(ask("/status", null).statusCode()).isEqualTo(200);
            Thread.sleep(100);
            report = json(RUN + "/report", null).getAsJsonObject();
        }
        return report;
    }

    @Test
    @Timeout(300)
    void aReportIsMadeOnceAndGoesWithItsRun() throws Exception {
        Path session = folder.resolve("first/earlier-0001/session.toml");
        String sound = Files.readString(session);
        Files.writeString(session, sound.replace("bandpass", "bandpas"));
        assertThat(made().toString()).contains("failed", "bandpas");
        Files.writeString(session, sound);
        assertThat(made().get("state").getAsString()).isEqualTo("ready");
        HttpResponse<String> page = ask(RUN + "/report.html", null);
        assertThat(page.body()).contains("P01_walk_1");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("sandbox");
        restart(2, "");
        assertThat(ask(RUN + "/report", "").body()).contains("\"ready\"", "\"stale\":false");
        Files.delete(folder.resolve("first/raw-0001.bdf"));
        ask("/library", null);
        assertThat(folder.resolve("first/reports")).isEmptyDirectory();
    }
}
