package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.Recordings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerChannelTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fixed | makima_median | window = 7 | window = 200",
                "float | makima_median | window = 150 | window = 4",
                "fixed | tv | block = 64 | block = 512",
                "fixed | lowpass | cutoff = 5 | cutoff = 90, order = 2"
            })
    void eachChannelGetsWhatItsOwnSettingGivesAlone(
            String arithmetic, String type, String first, String second) {
        double[][] frames = Recordings.bursts(1000, 3.1, 2, 1);
        IntStream.range(1500, 1700).forEach(i -> Arrays.fill(frames[i], Double.NaN));
        String start = "arithmetic = '" + arithmetic + "'\nstage = [{type = '" + type + "', ";
        Capture both =
                Capture.of(start + "per_channel = [{" + first + "}, {" + second + "}]}]", frames);
        assertThat(both.column(0))
                .hasSize(3100)
                .isEqualTo(Capture.of(start + first + "}]", frames).column(0));
        assertThat(both.column(1)).isEqualTo(Capture.of(start + second + "}]", frames).column(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{window = 5} | settings is 1",
                "{windw = 5}, {} | unknown key",
                "{type = 'tv'}, {} | cannot differ"
            })
    void settingsThatDoNotSuitAreRefused(String settings, String words) {
        assertThatThrownBy(
                        () ->
                                Capture.of(
                                        "stage = [{type = 'rms', per_channel = ["
                                                + settings
                                                + "]}]",
                                        new double[1][2]))
                .hasMessageContaining(words);
    }
}
