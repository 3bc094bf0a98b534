package dev.myogate.drivers.sensor.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.link.lsl.LslChannel;
import dev.myogate.drivers.link.lsl.LslHeader;
import dev.myogate.drivers.link.lsl.LslHeader.LslValues;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LslLayoutTest {
    private static final LslLayout OPEN = new LslLayout(Wirings.of(), Double.NaN, "", List.of());
    private static final LslChannel BICEPS = new LslChannel("biceps", "uV", "EMG");
    private static final LslChannel TILT = new LslChannel("tilt", "g", "ACC");

    private static StreamFormat format(LslLayout layout, LslValues type, LslChannel... channels) {
        LslHeader header = new LslHeader("amp", "EMG", "", "", channels.length, 2000, type);
        return layout.select(header, List.of(channels)).format();
    }

    /** The steps are those that the manual gives. */
    @ParameterizedTest
    @CsvSource({
        "FLOAT32, uV, , uV, 250000, 0.03125",
        "DOUBLE64, mV, , mV, 250, 0x1p-15",
        "FLOAT32, V, , V, 0.25, 0x1p-25",
        "FLOAT32, uV, 8000, uV, 8000, 0x1p-10",
        "FLOAT32, '', 1, '', 1, 0x1p-23",
        "INT8, '', , count, 128, 1",
        "INT16, uV, , uV, 32768, 1",
        "INT32, '', , count, 8388608, 1",
        "INT32, '', 2147483648, count, 2147483648, 256"
    })
    void theScaleFollowsFromTypeAndUnit(
            LslValues type, String unit, Double stated, String shown, double top, double step) {
        LslLayout layout =
                new LslLayout(
                        Wirings.of(), Double.NaN, "", stated == null ? List.of() : List.of(stated));
        Channel channel = format(layout, type, new LslChannel("a", unit, "")).channels().get(0);
        assertThat(channel.unit()).isEqualTo(shown);
        assertThat(channel.fullScale()).isEqualTo(top);
        assertThat(channel.scale().step()).isEqualTo(step);
    }

    @Test
    void otherSensorsAreLeftOutUnlessAskedForAndThenNeedAFullScale() {
        assertThat(format(OPEN, LslValues.FLOAT32, TILT, BICEPS).names()).containsExactly("biceps");
        LslLayout unsized = new LslLayout(Wirings.of(2, 1), Double.NaN, "", List.of());
        assertThatThrownBy(() -> format(unsized, LslValues.FLOAT32, TILT, BICEPS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"tilt\" is in \"g\"");
        LslLayout sized = new LslLayout(Wirings.of(2, 1), Double.NaN, "", List.of(5000.0, 16.0));
        assertThat(format(sized, LslValues.FLOAT32, TILT, BICEPS).channels())
                .extracting(channel -> channel.name() + " " + channel.fullScale())
                .containsExactly("biceps 5000.0", "tilt 16.0");
    }

    @Test
    void labelsThatTellNoChannelsApartAreReplaced() {
        assertThat(format(OPEN, LslValues.FLOAT32, BICEPS, BICEPS).names())
                .containsExactly("ch1", "ch2");
    }

    @Test
    void aConfigThatTellsEverythingGivesTheFormatBeforeTheStreamIsThere() {
        Wiring named =
                new Wiring(List.of(), 1, List.of("arm"), Double.NaN, Double.NaN, 0, false, "");
        LslLayout layout = new LslLayout(named, 2000, "microvolts", List.of());
        assertThat(layout.expected()).isEqualTo(format(layout, LslValues.FLOAT32, TILT, BICEPS));
        assertThat(new LslLayout(named, Double.NaN, "uV", List.of()).expected()).isNull();
        assertThat(new LslLayout(named, 2000, "", List.of()).expected()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"1e-4, so small", "3e5, beyond full scale", "5, ''", "0, ''"})
    void valuesThatDoNotSuitTheScaleAreReported(double value, String cause) {
        StreamFormat format = format(OPEN, LslValues.FLOAT32, BICEPS);
        List<String> causes = new ArrayList<>();
        ScaleWatch watch = new ScaleWatch((said, remedy) -> causes.add(said));
        for (int n = 0; n < 5000; n++) {
            watch.look(format, new double[] {n == 9 ? Double.NaN : value});
        }
        assertThat(causes).hasSize(cause.isEmpty() ? 0 : 1).allMatch(said -> said.contains(cause));
    }
}
