package dev.myogate.kernels.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.dsp.WholeRecord;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvolutionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 50, 416, 5001})
    void equalsTheFilterItself(int length) {
        Random random = new Random(length);
        double[] record = random.doubles(length).toArray();
        Fir filter = new Fir(random.doubles(47, -1, 1).toArray(), 15);
        assertThat(new Convolution(record, 48).through(filter))
                .containsExactly(WholeRecord.run(filter, record), within(1e-12));
    }
}
