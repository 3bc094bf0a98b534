package dev.myogate.drivers.sensor.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class UnsharedRandomTest {
    @Test
    void givesTheJdksSequence() {
        Random ours = new UnsharedRandom(-77), theirs = new Random(-77);
        for (int i = 0; i < 5000; i++) {
            assertThat(ours.nextGaussian()).isEqualTo(theirs.nextGaussian());
            assertThat(ours.nextInt(10)).isEqualTo(theirs.nextInt(10));
        }
    }
}
