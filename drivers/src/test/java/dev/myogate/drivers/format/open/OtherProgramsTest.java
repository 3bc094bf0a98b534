package dev.myogate.drivers.format.open;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.format.ReadOptions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs' libraries wrote. */
class OtherProgramsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
        records.npy          | emg.1, emg.2       | ''
        named.npz            | TA mV, SOL mV      | ''
        unnamed.npz          | arr_0.1, arr_0.2   | ''
        version4.mat         | val.1, val.2       | ''
        version73.mat        | TA, SOL            | ''
        version73-packed.mat | emg.1, emg.2       | ''
        milliseconds.mat     | s.data.1, s.data.2 | ''
        glove.mat            | emg.1, emg.2       | ''
        epochs.mat           | TA, SOL            | 0.000 epoch; 0.020 epoch; 0.040 epoch; 0.060 epoch; 0.080 epoch
        biopac.mat           | TA mV, SOL mV      | ''
        delsys.mat           | EMG 1, EMG 2       | ''
        labchart.mat         | TA mV, SOL mV      | 0.050 go
        spike2.mat           | TA mV, SOL mV      | 0.063 Keyboard a
        ezc3d.c3d            | TA, SOL            | 0.050 Left Foot Strike
        sheets.xlsx          | TA mV, SOL mV      | 0.050 go
        clock.xlsx           | a, b               | ''
        """)
    void findsRateNamesUnitsAndEvents(String name, String channels, String annotations) {
        Read read = Read.of(Samples.resource(name));
        assertThat(read.channels()).isEqualTo(channels);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
        assertThat(read.annotations()).isEqualTo(annotations);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tall.npy", "fortran-big-endian.npy", "wide-half.npy"})
    void readsAnArrayInAnyOrder(String name) {
        Read read = Read.of(Samples.resource(name), ReadOptions.of(500));
        assertThat(read.channels()).isEqualTo("ch1, ch2");
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
    }

    @ParameterizedTest
    @CsvSource({
        "labchart.mat, Belt, 50, 5",
        "labchart.mat, TA@2, 500, 20",
        "spike2.mat, Belt, 100, 10",
        "delsys.mat, ACC X 1, 100, 10",
        "glove.mat, force, 100, 10"
    })
    void whatIsLeftOutIsNamedAndCanBeChosen(
            String name, String channel, double rateHz, int samples) {
        assertThat(Read.of(Samples.resource(name)).notes()).contains(channel, "--channels");
        Read read = Read.of(Samples.resource(name), ReadOptions.of(Double.NaN, channel));
        assertThat(read.rateHz()).isEqualTo(rateHz);
        assertThat(read.frames())
                .isEqualTo(
                        IntStream.range(0, samples)
                                .mapToObj(i -> "[" + Samples.value(0, i) + "]")
                                .toList());
    }

    @Test
    void aRateThatSomeSignalsHaveChoosesThem() {
        Read read = Read.of(Samples.resource("spike2.mat"), ReadOptions.of(100));
        assertThat(read.channels()).isEqualTo("Belt mV");
        assertThat(read.frames()).hasSize(10);
    }

    @Test
    void aMatrixOfTimesIsNeverReadAsSignals() {
        Read read =
                Read.of(
                        Samples.resource("epochs.mat"),
                        ReadOptions.of(Double.NaN).with(ReadOptions.Switch.OTHER_SENSORS));
        assertThat(read.channels()).isEqualTo("TA, SOL");
    }
}
