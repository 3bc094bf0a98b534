package dev.myogate.kernels.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DebouncerTest {
    private final Debouncer debouncer = new Debouncer(0.7, 0.3, 2, 3);

    private String states(double... probabilities) {
        StringBuilder states = new StringBuilder();
        for (double probability : probabilities) {
            boolean changed = debouncer.accept(probability);
            states.append(changed ? '!' : debouncer.isActive() ? '#' : '.');
        }
        return states.toString();
    }

    @Test
    void needsAnUnbrokenRunPastTheFarThreshold() {
        assertThat(states(0.9, 0.6, 0.8, 1)).isEqualTo("...!");
        assertThat(debouncer.confidence()).isCloseTo(0.9, within(1e-12));
        assertThat(states(0.4, 0.4, 0.4, 0.1, 0.1, 0.5, 0.2, 0.2, 0.2, 0.6))
                .isEqualTo("########!.");
        assertThat(debouncer.confidence()).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void notANumberIsRest() {
        double nan = Double.NaN;
        assertThat(states(nan, nan, 1, 1, nan, nan, nan)).isEqualTo("...!##!");
    }
}
