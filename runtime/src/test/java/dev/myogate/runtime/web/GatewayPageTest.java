package dev.myogate.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.runtime.cli.Cli;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class GatewayPageTest extends ServedGateway {
    @Test
    void theGatewayAndItsPageOutliveARun() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"ch2\"").doesNotContain("\"ch3\"");
        stop();
        assertThat(ask("/status", null).body()).startsWith("{\"link\":\"waiting\",\"channels\":[]");
        assertThat(ask("/marker", "between").statusCode()).isEqualTo(409);
        start(3, "second");
        assertThat(ask("/status", null).body()).contains("\"ch3\"");
    }

    @Test
    void aMarkerIsOnTheDiskOnceItIsAccepted() throws Exception {
        assertThat(ask("/marker", "grip, hard").statusCode()).isEqualTo(204);
        assertThat(folder.resolve("first/events.csv"))
                .content()
                .contains(",*,marker,\"grip, hard\"\n");
    }

    @Test
    void theStatusGivesTheDelayThatCheckGives() {
        String total =
                Cli.run("check", folder.resolve("c.toml"))
                        .succeeded()
                        .replaceFirst("(?s).*?total +([\\d.]+) ms.*", "$1");
        assertThat(gateway.status().stream().delayMs())
                .isGreaterThan(50)
                .isCloseTo(Double.parseDouble(total), within(0.05));
    }

    @Test
    void aCalibrationTakesTheConfigThatWasLastLoaded() throws Exception {
        gateway.reload(config(2, "stage = [{type = 'highpass', cutoff = 33}]"));
        assertThat(ask("/calibration", "open").statusCode()).isEqualTo(204);
        assertThat(gateway.calibrations().latest().recipe().plan(1000).output().settings())
                .containsEntry("cutoff", 33L);
    }

    @Test
    void onlyAModelWithClustersCanBeAdapted() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"adaptable\":false");
        assertThat(ask("/calibration/adapt", "").statusCode()).isBetween(400, 409);
    }

    @Test
    void aViewerDisarmsAndArms() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"armed\":true,\"dry_run\":false");
        assertThat(ask("/disarm", null).statusCode()).isEqualTo(405);
        assertThat(ask("/disarm", "").statusCode()).isEqualTo(204);
        assertThat(ask("/status", null).body()).contains("\"armed\":false");
        assertThat(ask("/metrics", null).body()).contains("myogate_armed 0");
        assertThat(ask("/arm", "").statusCode()).isEqualTo(204);
        assertThat(gateway.status().armed()).isTrue();
    }

    @Test
    void aFaultInARouteIsAnswered() throws Exception {
        broken = true;
        assertThat(ask("/status", null).statusCode()).isEqualTo(500);
        assertThat(ask("/status", null).statusCode()).isEqualTo(200);
    }

    @Test
    void blanksAmongTheGesturesArePassedOver() throws Exception {
        assertThat(ask("/calibration", "open, , close,").statusCode()).isEqualTo(204);
    }

    @Test
    void anEarlierRunsEventsAreStillServed() throws Exception {
        ask("/marker", "before the restart");
        stop();
        start(2, "first");
        assertThat(ask("/earlier", null).body()).contains("\"earlier-0001\"", "events.csv");
        assertThat(ask("/earlier/earlier-0001/events.csv", null).body())
                .contains("before the restart");
        Files.createSymbolicLink(folder.resolve("first/earlier-0002"), folder.resolve("first"));
        for (String path :
                List.of(
                        "earlier-0002/session.toml",
                        "./session.toml",
                        "earlier-0001/..%2fsession.toml")) {
            assertThat(raw(connect(port), "GET /earlier/" + path))
                    .as(path)
                    .startsWith("HTTP/1.1 404");
        }
    }

    @Test
    void onlyThePagesOwnFilesAreAssets() throws Exception {
        assertThat(ask("/page/views/watch.js", null).statusCode()).isEqualTo(200);
        for (String name :
                List.of("..", "..%2fRoutes.class", "index.html", "views/..", "absent.js")) {
            assertThat(raw(connect(port), "GET /page/" + name)).as(name).startsWith("HTTP/1.1 404");
        }
    }
}
