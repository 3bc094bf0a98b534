package dev.myogate.kernels.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelQualityTest {
    @Test
    void theGaugesFollowAKnownLevelAndAFallingFrequency() {
        ChannelQuality quality = new ChannelQuality(1000, true, true, Set.of());
        Random random = new Random(1);
        for (int i = 0; i < 60_000; i++) {

            double tone =
                    i / 1000 % 2 == 0
                            ? 0
                            : 100 * Math.sin(2 * Math.PI * (i < 20_000 ? 110 : 80) * i / 1000);
            quality.accept(random.nextGaussian() + tone);
        }
        assertThat(quality.state()).isEqualTo(Quality.GOOD);
        assertThat(quality.gauges().medianHz()).isCloseTo(80, within(1.0));
        assertThat(quality.gauges().trendPercent()).isCloseTo(100 * (80 / 110.0 - 1), within(1.5));
        assertThat(quality.gauges().snrDb()).isBetween(37.0, 43.0);
    }

    @Test
    void aSineOnABinGivesItsMeanSquareWhateverTheTrend() {
        double[] power =
                new CoarseSpectrum(200, 1000)
                        .of(
                                IntStream.range(0, 200)
                                        .mapToDouble(
                                                i ->
                                                        500
                                                                + 3 * i
                                                                + 4
                                                                        * Math.cos(
                                                                                2 * Math.PI * 0.07
                                                                                        * i))
                                        .toArray());
        assertThat(power[7]).isCloseTo(8, within(0.01));
        assertThat(power[6] + power[8]).isLessThan(1e-6);
    }
}
