package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BdfLayoutTest {
    @ParameterizedTest
    @CsvSource({
        "2005-09-03T04:06:07, 0, 03-SEP-2005, 03.09.0504.06.07",
        "2026-12-31T23:59:50, 0, 31-DEC-2026, 31.12.2623.59.50",
        "2026-12-31T23:59:50, 10000, 01-JAN-2027, 01.01.2700.00.00",
        "1970-01-01T00:00:09, 0, X, 01.01.8500.00.00"
    })
    void theHeaderDatesItsFirstSample(LocalDateTime start, long first, String date, String stamp) {
        BdfLayout layout =
                new BdfLayout(new Simulator(Scenario.typical(1000, 1, 1)).format(), "run", start);
        String header = new String(layout.header(first, 1), US_ASCII);
        assertThat(header.substring(88, 168)).startsWith("Startdate " + date + " X X ");
        assertThat(header.substring(168, 184)).isEqualTo(stamp);
    }

    @Test
    void aFileBeginsAtItsFractionAndIsDatedAgainWhenTheClockIsSet(@TempDir Path folder)
            throws IOException {
        double[] start = {12.25};
        StreamFormat format = new Simulator(Scenario.typical(1000, 1, 1)).format();
        BdfLayout layout =
                new BdfLayout(
                        format,
                        new BdfHeading("run", sample -> start[0] + sample / 1000.0, name -> false));
        Recorder recorder =
                new Recorder(
                        new LocalDisk(),
                        () -> folder,
                        layout,
                        new Recorder.Retention(1, 0),
                        () -> false);
        recorder.annotate(700, 0, "marker go");
        for (int i = 0; i < 1600; i++) {
            recorder.frame(new double[] {i});
        }
        Path second = folder.resolve("raw-0002.bdf");
        assertThat(Files.readString(second, ISO_8859_1)).contains("Startdate X", "+0.25\24\24");
        start[0] = (double) Instant.parse("2031-05-06T07:08:09Z").getEpochSecond() + 0.4;
        recorder.redate();
        recorder.finish();

        assertThat(Files.readString(second, ISO_8859_1))
                .contains("Startdate 06-MAY-2031 X X myogate UTC", "06.05.3107.08.10");
        assertThat(Files.readString(folder.resolve("raw-0001.bdf"), ISO_8859_1))
                .contains("06.05.3107.08.09", "+0.95\24marker go");
        try (Recording run = Formats.open(folder, ReadOptions.of(Double.NaN))) {
            assertThat(run.summary().annotations()).contains(new Annotation(0.7, 0, "marker go"));
            assertThat(Dated.timesOf(run).unixAt().applyAsDouble(0))
                    .isCloseTo(start[0], within(0.5));
        }
    }
}
