package dev.myogate.runtime.night;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrendsTest {
    private static final long START = 1_800_000_000;

    @TempDir Path folder;
    private final Trends trends = new Trends();

    /**
     * A minute with hum in a quarter of it, one in which the gateway was off, and one without
     * samples.
     */
    private void threeMinutes() {
        trends.follow(List.of("a"));
        for (int look = 0; look < 4; look++) {
            trends.look((double) (START + look), true);
            trends.see(0, look < 2, look == 3 ? Quality.HUM : Quality.GOOD, look == 0 ? 3 : 0);
        }
        trends.look(START + 120, false);
    }

    private static void assertThreeMinutes(Trends trends, long start) {
        assertThat(Json.of(trends.toJson((double) (start + 130), 1)).replace('"', '\''))
                .isEqualTo(
                        "{'from_unix_s':"
                                + start
                                + ",'step_s':60,'received':[1,null,0],'channels':[{'name':'a','active':[0.5,null,null],'activations':[3,null,null],'good':[0.75,null,null],'fault':['hum','','']}]}");
    }

    @Test
    void theyFollowAClockThatIsSet() {
        threeMinutes();
        assertThreeMinutes(trends, START);
        trends.shift(86_400);
        assertThreeMinutes(trends, START + 86_400);
    }

    @Test
    void theFirstFormatOpensWholeAndACutFileStopsNothing() throws IOException {
        trends.read(AlarmBookTest.FROZEN.resolve(Trends.FILE));
        assertThreeMinutes(trends, START);
        byte[] whole = trends.encode();
        for (int length = 0; length < whole.length; length++) {
            Files.write(folder.resolve(Trends.FILE), Arrays.copyOf(whole, length));
            Trends read = new Trends();
            new NightFiles(folder, new AlarmBook(), read, new Workers(Clock.SYSTEM)).close();
            assertThat(Json.of(read.toJson(START + 130, 1)))
                    .containsPattern("\"received\":\\[(1,null,null)?]");
        }
    }

    @Test
    void aWeekOfManyChannelsStaysBounded() throws IOException {
        trends.follow(IntStream.range(0, 256).mapToObj(channel -> "ch" + channel).toList());
        long end = START + 7 * 86_400;
        for (long unix = START; unix <= end; unix += 60) {
            trends.look((double) unix, true);
            trends.see(255, true, null, 1);
        }
        assertThat(trends.encode().length).isLessThan(800_000);
        for (int hours = 1; hours <= Trends.MAX_HOURS; hours++) {
            assertThat((double[]) trends.toJson((double) end, hours).get("received"))
                    .containsOnly(1)
                    .hasSizeBetween(60, Trends.MAX_STEPS);
        }
    }

    @Test
    void everyFaultHasItsName() {
        for (Quality quality : Quality.values()) {
            Trends one = new Trends();
            one.follow(List.of("a"));
            one.look(START, true);
            one.see(0, false, quality, 0);
            assertThat(Json.of(one.toJson(START, 1)))
                    .contains(
                            "\"fault\":[\""
                                    + (quality == Quality.GOOD ? "" : quality.key())
                                    + "\"]");
        }
    }
}
