package dev.myogate.models.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LinksTest {
    @Test
    void decayIsTheExponentialAtEveryScale() {
        double[] values =
                DoubleStream.concat(
                                DoubleStream.of(0, Double.POSITIVE_INFINITY),
                                new Random(1).doubles(2000, -20, 20).map(Math::exp))
                        .toArray();
        double[] expected = Arrays.stream(values).map(x -> Math.exp(-0.3 * x)).toArray();
        Links.decay(values, 0.3);
        assertThat(values).containsExactly(expected, within(1e-12));
    }
}
