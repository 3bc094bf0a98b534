package dev.myogate.runtime.night;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmBookTest {
    static final Path FROZEN =
            Path.of(System.getProperty("myogate.root"), "runtime/src/test/resources/gateway-1");

    @TempDir Path folder;
    private final AlarmBook book = new AlarmBook();

    @Test
    void anAlarmStaysUntilItIsAcknowledgedAndOver() {
        assertThat(book.raise(Alarm.BAD_ELECTRODE, "ch1", 100, true)).isTrue();
        book.end(Alarm.BAD_ELECTRODE, "ch1");
        assertThat(book.raise(Alarm.BAD_ELECTRODE, "ch1", 200, true)).isFalse();
        book.acknowledge(List.of(1, 99));
        assertThat(book.open())
                .containsExactly(
                        new RaisedAlarm(1, Alarm.BAD_ELECTRODE, "ch1", 100, 200, 2, true, true));
        book.end(Alarm.BAD_ELECTRODE, "ch1");
        assertThat(book.open()).isEmpty();
        assertThat(book.raise(Alarm.BAD_ELECTRODE, "ch1", 300, true)).isTrue();
        assertThat(book.open()).extracting(RaisedAlarm::id).containsExactly(2);
    }

    @Test
    void manyChannelsCannotPushOutTheGatewaysOwnAlarm() {
        book.raise(Alarm.LOW_DISK, "", 1, true);
        for (int channel = 0; channel < 256; channel++) {
            book.raise(Alarm.BAD_ELECTRODE, "ch" + channel, 2, true);
        }
        assertThat(book.all())
                .hasSize(AlarmBook.MAX_ALARMS)
                .anyMatch(alarm -> alarm.kind() == Alarm.LOW_DISK);
    }

    @Test
    void theFirstFormatOpensWholeAndNoPartOfItIsTaken() throws IOException {
        book.read(FROZEN.resolve(AlarmBook.FILE));
        assertThat(book.all())
                .containsExactly(
                        new RaisedAlarm(
                                2,
                                Alarm.BAD_ELECTRODE,
                                "left \"biceps\"",
                                1_800_000_100,
                                1_800_000_400,
                                2,
                                false,
                                false),
                        new RaisedAlarm(
                                1,
                                Alarm.SENSOR_LOST,
                                "",
                                1_800_000_000,
                                1_800_000_000,
                                1,
                                false,
                                true));
        byte[] whole = book.encode();
        for (int length = 0; length <= whole.length; length++) {
            Files.write(folder.resolve(AlarmBook.FILE), Arrays.copyOf(whole, length));
            AlarmBook read = new AlarmBook();
            new NightFiles(folder, read, new Trends(), new Workers(Clock.SYSTEM)).close();
            assertThat(read.all()).isEqualTo(length == whole.length ? book.all() : List.of());
        }
    }

    private static List<Tripwire.Swing> swings(IntPredicate faultyAt, double patience) {
        Tripwire wire = new Tripwire();
        return IntStream.range(0, 600)
                .mapToObj(second -> wire.look(faultyAt.test(second), 1, patience))
                .filter(swing -> swing != Tripwire.Swing.NONE)
                .toList();
    }

    @Test
    void onlyALastingFaultTripsAndItDoesNotFlap() {
        assertThat(swings(second -> second % 60 < 20, 30)).isEmpty();
        assertThat(swings(second -> second % 3 > 0, 30)).containsExactly(Tripwire.Swing.TRIPPED);
        assertThat(swings(second -> second < 40, 30))
                .containsExactly(Tripwire.Swing.TRIPPED, Tripwire.Swing.RESET);
        assertThat(swings(second -> true, Double.NaN)).isEmpty();
    }
}
