package dev.myogate.drivers.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A day of arrivals on a simulated clock, through the fit, the link to UTC and their file. */
class WholeDayTest {
    private static final double DAY = 86_400, BOOT = 31, TRUE_OFFSET = 1.8e9, NOMINAL_HZ = 1000;
    private static final int PACKET = 25;

    @TempDir Path folder;

    /** It is 2% slow, follows the day's warmth and a thermostat, and jumps when it is put on. */
    private static double trueRate(double seconds) {
        return 980
                * (1
                        + 1e-3 * Math.sin(2 * Math.PI * seconds / DAY)
                        + 1e-4 * Math.sin(seconds / 200)
                        + (seconds % 30_000 > 15_000 ? 1e-4 : 0));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void timeStaysWithinFiveMilliseconds(long seed) throws IOException {
        Random random = new Random(seed);
        SetClock clock = new SetClock();
        ClockKeeper keeper = new ClockKeeper(clock, clock);
        TimeMap map = TimeMap.live();
        ArrivalFit fit = new ArrivalFit(map, NOMINAL_HZ);
        StringBuilder file = new StringBuilder(TimelineFile.HEADER + "\n");
        TimeMap.KnotSink store =
                (sample, at, rateHz, joined) ->
                        file.append(TimelineFile.row(sample, at, rateHz, joined));
        Map<Long, Double> truth = new HashMap<>();
        double taken = BOOT, flowingSince = BOOT, worstLive = 0;
        int outages = 0;
        for (long sample = PACKET - 1, packet = 0; taken < BOOT + DAY; sample += PACKET, packet++) {
            taken += PACKET / trueRate(taken);
            double stall = random.nextInt(5000) == 0 ? 1.5 * random.nextDouble() : 0;
            clock.seconds =
                    Math.max(
                            clock.seconds,
                            taken + 0.0005 + stall - 0.008 * Math.log(1 - random.nextDouble()));
            fit.arrived(sample, clock.seconds);
            if (packet % 8 == 0) {
                clock.synchronised = taken > 5 * 3600;
                clock.offset = TRUE_OFFSET - (clock.synchronised ? 0 : 3 * DAY);
                keeper.look();
                map.tellNews(store);
            }
            if (packet % 37 == 0) {
                truth.put(sample, taken);
                worstLive =
                        Math.max(
                                worstLive,
                                taken - flowingSince < 3
                                        ? 0
                                        : Math.abs(map.secondsAt((double) sample) - taken));
            }
            if (random.nextInt(80_000) == 0) {
                double away = Math.pow(10, 3.5 * random.nextDouble() - 0.7);
                long counted = Math.round(NOMINAL_HZ * (away + 0.06 * (random.nextDouble() - 0.5)));
                fit.lost(sample + 1, sample + 1 + counted);
                sample += counted;
                taken += away;
                flowingSince = taken;
                outages++;
            }
        }
        map.tellNews(store);
        for (int i = 0; i < keeper.link().size(); i++) {
            file.append(TimelineFile.row(keeper.link().reading(i)));
        }
        Files.writeString(folder.resolve(TimelineFile.name("run")), file);
        Timeline stored = TimelineFile.read(folder, "run");
        double worst =
                truth.entrySet().stream()
                        .mapToDouble(
                                each ->
                                        Math.abs(
                                                stored.unixAt(each.getKey())
                                                        - TRUE_OFFSET
                                                        - each.getValue()))
                        .max()
                        .orElseThrow();
        System.out.printf(
                "%d outages: worst %.2f ms stored, %.2f ms live; %d bytes%n",
                outages, 1e3 * worst, 1e3 * worstLive, file.length());

        assertThat(outages).isGreaterThan(20);
        assertThat(worst).isLessThan(0.005);
        assertThat(worstLive).isLessThan(0.005);
        assertThat(stored.link().origin()).isEqualTo(ClockOrigin.SYNCED);
    }

    @Test
    void aFileThatIsCutAnywhereGivesNoWrongTimeAndANewerOneIsRefused() throws IOException {
        String whole =
                TimelineFile.HEADER
                        + "\n"
                        + TimelineFile.row(
                                new ClockReading(10, TRUE_OFFSET + 10, ClockOrigin.LENT, 0.01, 0))
                        + TimelineFile.row(0, 12.5, 1000, false)
                        + TimelineFile.row(20_000, 32.5, 1000, true);
        Path file = folder.resolve(TimelineFile.name("run"));
        int read = 0;
        for (int length = 0; length <= whole.length(); length++) {
            Files.writeString(file, whole.substring(0, length));
            Timeline timeline = TimelineFile.read(folder, "run");
            if (timeline != null) {
                read++;
                assertThat(timeline.unixAt(30_000)).isCloseTo(TRUE_OFFSET + 42.5, within(1e-6));
            }
        }
        assertThat(read).isGreaterThan(10);
        Files.writeString(file, whole.replace("timeline 1", "timeline 2"));
        assertThatThrownBy(() -> TimelineFile.read(folder, "run")).hasMessageContaining("newer");
    }
}
