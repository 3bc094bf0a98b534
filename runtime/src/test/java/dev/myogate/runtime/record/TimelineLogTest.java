package dev.myogate.runtime.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.drivers.time.ClockReading;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;
import dev.myogate.drivers.time.UtcLink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineLogTest {
    @TempDir Path folder;

    @Test
    void aFileThatHasGoneIsBegunAgainWithAllThatDatesLaterSamples() throws IOException {
        Timeline timeline = new Timeline(TimeMap.live(), new UtcLink());
        timeline.link().add(new ClockReading(1, 1.8e9 + 1, ClockOrigin.LENT, 0, 0));
        timeline.map().put(0, 10, 1000, false);
        try (TimelineLog log =
                new TimelineLog(
                        new StoragePlan(new LocalDisk(), () -> folder, "run", null), timeline)) {
            assertThat(log.store()).as("news of the clock").isTrue();
            assertThat(log.store()).isFalse();
            Files.delete(folder.resolve(TimelineFile.name("run")));
            timeline.link().add(new ClockReading(20, 77, ClockOrigin.SYSTEM, 0, 0));
            for (int turn = 0; turn < 3; turn++) {
                log.store();
            }
        }
        assertThat(TimelineFile.read(folder, "run").unixAt(30_000)).isEqualTo(1.8e9 + 40);
    }
}
