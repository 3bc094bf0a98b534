package dev.myogate.drivers.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    private final Resampler frames =
            new Resampler(
                    new StreamFormat(1000, List.of(new Channel("a", "", 1, new Scale(1e-6, 0)))),
                    1000);

    private void give(double... values) {
        Arrays.stream(values).forEach(value -> frames.frame(new double[] {value}));
    }

    private double at(double position) {
        double[] out = new double[1];
        frames.valuesAt(position, out, 0);
        return out[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.2, 0.3})
    void followsASineBetweenItsSamples(double cyclesPerSample) {
        give(
                IntStream.range(0, 200)
                        .mapToDouble(n -> Math.sin(2 * Math.PI * cyclesPerSample * n + 1))
                        .toArray());
        for (double position = 10; position < 190; position += 0.137) {
            assertThat(at(position))
                    .isCloseTo(
                            Math.sin(2 * Math.PI * cyclesPerSample * position + 1), within(0.02));
        }
    }

    @Test
    void aLossSpreadsByHalfASampleAtMost() {
        give(1, 2, 3);
        frames.gap(2);
        give(6, 7);
        assertThat(at(1.25)).isCloseTo(2.25, within(1e-6));
        assertThat(at(2.4)).isCloseTo(3, within(1e-6));
        assertThat(at(2.6)).isNaN();
        assertThat(at(4.6)).isCloseTo(6, within(1e-6));
        assertThat(at(-1)).isNaN();
        assertThat(at(7)).isNaN();
    }

    @Test
    void clippingStaysFlat() {
        give(0, 0, -1, 0, 1, 1, 1, 0, -1, 0, 0);
        assertThat(List.of(at(4.3), at(5.5))).containsOnly(1.0);
    }
}
