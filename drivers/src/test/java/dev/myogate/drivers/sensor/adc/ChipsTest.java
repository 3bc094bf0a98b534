package dev.myogate.drivers.sensor.adc;

import static dev.myogate.drivers.Decoded.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each ADC through Pi4J's interfaces, against a model of the chip. */
class ChipsTest {
    private static final Buses.SpiPlace PLACE = new Buses.SpiPlace(0, 1, 1_000_000);

    @TempDir Path dev;
    private final FakeClock clock = new FakeClock();
    private final ModelBuses models = new ModelBuses();
    private final List<double[]> frames = new ArrayList<>();
    private final List<Long> gaps = new ArrayList<>();
    private final SampleSink sink =
            new SampleSink() {
                @Override
                public void frame(double[] values) {
                    frames.add(values.clone());
                }

                @Override
                public void gap(long count) {
                    gaps.add(count);
                }

                @Override
                public void flush() {}
            };

    @BeforeEach
    void enableBuses() throws IOException {
        Files.createFile(dev.resolve("spidev0.1"));
        Files.createFile(dev.resolve("i2c-1"));
    }

    private ChipDevice start(Chip chip) {
        return start(chip, new Deadlines(chip.selection().format().rateHz(), clock));
    }

    private ChipDevice start(Chip chip, Pacer pacer) {
        ChipDevice device = new ChipDevice(chip, models.on(dev), pacer, clock);
        device.start(clock.waiter());
        return device;
    }

    private void run(ChipDevice device, long millis) {
        for (long end = clock.now + millis * Clock.MILLI; clock.now < end; ) {
            device.poll(sink);
        }
    }

    private static Wiring at3v3(Integer... inputs) {
        return new Wiring(List.of(inputs), 0, List.of(), 3.3, Double.NaN, 0, false, "");
    }

    @ParameterizedTest
    @CsvSource({"10, 3, 01 B0 00, FF FA 6C, 1998.047", "12, 5, 07 40 00, FF E9 B2, 1999.658"})
    void mcpExamples(int bits, int input, String sent, String received, double millivolts) {
        models.spiChip =
                bytes -> {
                    assertThat(bytes).isEqualTo(hex(sent));
                    return hex(received);
                };
        run(start(new Mcp3x08(bits, PLACE, at3v3(input), 1000, false)), 1);
        assertThat(frames.get(0)).containsExactly(new double[] {millivolts}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"10, false", "12, false", "12, true"})
    void anMcpGivesEachInputItsOwnTransfer(int bits, boolean differential) {
        models.spiChip = ChipModels.mcp(bits, modeAndInput -> 50 * modeAndInput + 1);
        ChipDevice device =
                start(new Mcp3x08(bits, PLACE, Wirings.of(7, 0, 4), 1000, differential));
        run(device, 1);
        device.stop();
        int mode = differential ? 1 : 401;
        assertThat(frames.get(0)).containsExactly(mode + 350, mode, mode + 200);
        assertThat(
                        List.of(
                                models.spiConfig.mode().getMode(),
                                models.spiConfig.getChipSelect().getChipSelect(),
                                models.spiConfig.baud(),
                                models.spiCloses))
                .containsExactly(0, 1, 1_000_000, 1);
    }

    @Test
    void theMcpModelAgreesWithTheExampleInTheKernelsFraming() {
        assertThat(
                        ChipModels.mcp(10, modeAndInput -> modeAndInput == 8 + 3 ? 620 : 0)
                                .apply(hex("6C 00 00")))
                .isEqualTo(hex("FE 9B 00"));
    }

    @Test
    void deadlinesDoNotDriftAndAMissedPeriodIsAGap() {
        Random random = new Random(1);
        clock.onPark = () -> clock.now += random.nextInt(100_000);
        models.spiChip =
                ChipModels.mcp(
                        10,
                        input -> {
                            clock.now +=
                                    frames.size() >= 500
                                                    && gaps.isEmpty()
                                                    && clock.now < 505 * Clock.MILLI
                                            ? 20 * Clock.MILLI
                                            : 0;
                            return 1;
                        });
        ChipDevice device = start(new Mcp3x08(10, PLACE, Wirings.of(), 1000, false));
        run(device, 60_000);
        assertThat(gaps).containsExactly(19L);
        assertThat(frames.size() + 19L).isCloseTo(clock.now / Clock.MILLI, within(1L));
        assertThat(device.timing())
                .matches(
                        "19 of 600\\d\\d periods missed, jitter [4-6]\\d us RMS and \\d+ us at worst");
    }

    @Test
    void anAbsentChipOrBusHasItsOwnRemedy() throws IOException {
        models.spiChip = bytes -> hex("FF".repeat(bytes.length));
        assertThatThrownBy(() -> run(start(new Mcp3x08(10, PLACE, Wirings.of(), 1000, false)), 1))
                .hasMessageContaining("no chip answers");
        assertThatThrownBy(() -> start(new Ads1299(PLACE, Wirings.of(), 1000, 24, true)))
                .hasMessageContaining("ID reads FF");
        Files.delete(dev.resolve("spidev0.1"));
        assertThat(
                        catchThrowableOfType(
                                        DeviceException.class,
                                        () ->
                                                start(
                                                        new Mcp3x08(
                                                                10,
                                                                PLACE,
                                                                Wirings.of(),
                                                                1000,
                                                                false)))
                                .remedy())
                .contains("enable SPI");
    }

    @ParameterizedTest
    @CsvSource({"16, 860, 0", "16, 100, 0", "12, 100, 0", "16, 100, 1"})
    void anAds1x15NeverGivesAnotherInputsStaleResult(int bits, double rateHz, int input) {
        ChipModels.Ads1115 chip = new ChipModels.Ads1115(clock);
        models.i2cChip = chip;
        ChipDevice device =
                start(new Ads1x15(bits, 1, 0x49, 4.096, false, Wirings.of(input), rateHz, clock));
        run(device, 1000);
        assertThat(frames)
                .hasSizeGreaterThanOrEqualTo((int) rateHz)
                .allSatisfy(
                        frame ->
                                assertThat(frame)
                                        .containsExactly(
                                                new double[] {input == 0 ? 1650 : -25},
                                                within(1e-9)));
        assertThat(models.i2cConfig.device()).isEqualTo(0x49);
        if (rateHz == 860) {
            assertThat(chip.config).isEqualTo(0x42E3);
        }
        device.stop();
        assertThat(chip.config).isEqualTo(0x43E3);
    }

    @Test
    void anAds1115ScansItsInputs() {
        models.i2cChip = new ChipModels.Ads1115(clock);
        run(start(new Ads1x15(16, 1, 0x48, 4.096, false, Wirings.of(0, 1, 2, 3), 100, clock)), 500);
        assertThat(frames)
                .isNotEmpty()
                .allSatisfy(
                        frame ->
                                assertThat(frame)
                                        .containsExactly(
                                                new double[] {1650, -25, 1000, 3000},
                                                within(1e-9)));
        assertThat(gaps).isEmpty();
    }

    @Test
    void anAds1115ThatHasBeenResetIsNoticed() {
        ChipModels.Ads1115 chip = new ChipModels.Ads1115(clock);
        models.i2cChip = chip;
        ChipDevice device = start(new Ads1x15(16, 1, 0x48, 4.096, false, Wirings.of(), 860, clock));
        chip.brownOut();
        assertThatThrownBy(() -> run(device, 1000)).hasMessageContaining("lost its settings");
    }

    @Test
    void anAds1299IsReadAtEachPulseAndAMissedOneIsAGap() {
        ChipModels.Ads1299 chip = new ChipModels.Ads1299();
        models.spiChip = chip;
        ChipDevice device =
                start(
                        new Ads1299(PLACE, Wirings.of(1, 2, 3), 1000, 24, false),
                        new ReadyLine(17, clock));
        assertThat(Arrays.copyOfRange(chip.registers, 1, 15))
                .containsExactly(
                        0x94, 0x61, 0xEC, 0x61, 0x60, 0x60, 0x60, 0x81, 0x81, 0x81, 0x81, 0x81, 7,
                        7);
        assertThat(
                        List.of(
                                models.spiConfig.mode().getMode(),
                                models.pinConfig.address(),
                                models.pinConfig.debounce()))
                .containsExactly(1, 17, 0L);
        for (int pulses : new int[] {1, 0, 3, 1}) {
            IntStream.range(0, pulses).forEach(i -> models.pulse.run());
            device.poll(sink);
        }
        assertThat(frames)
                .hasSize(3)
                .allSatisfy(
                        frame ->
                                assertThat(frame)
                                        .containsExactly(
                                                new double[] {100.002, -100.002, 187_500},
                                                within(1e-3)));
        assertThat(gaps).containsExactly(2L);
        device.stop();
        assertThat(chip.converting).isFalse();
    }

    @Test
    void withoutItsReadyLineAnAds1299IsAskedForEachFrame() {
        models.spiChip = new ChipModels.Ads1299();
        run(start(new Ads1299(PLACE, Wirings.of(2), 500, 24, true)), 1000);
        assertThat(frames)
                .hasSizeBetween(500, 501)
                .allSatisfy(frame -> assertThat(frame[0]).isCloseTo(-100.002, within(1e-3)));
    }

    @Test
    void theRealProvidersFailClearlyOffABoard() {
        assumeTrue(
                !Files.exists(Path.of("/dev/spidev0.1"))
                        && !Files.exists(Path.of("/dev/gpiochip0")),
                "this machine has real buses");
        Buses buses =
                new Pi4jBuses(
                        dev,
                        com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider::newInstance,
                        null,
                        com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider
                                ::newInstance);
        assertThatThrownBy(() -> buses.spi(PLACE, 0))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("/dev/spidev0.1");
        assertThat(
                        catchThrowableOfType(
                                        DeviceException.class,
                                        () -> buses.onFallingEdge(17, () -> {}))
                                .remedy())
                .contains("Jetson");
        buses.release();
    }
}
