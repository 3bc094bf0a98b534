package dev.myogate.drivers.sensor.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.Needs;
import dev.myogate.drivers.SupervisedDevice;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.sensor.emulate.Firmware;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jssc.SerialPortException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each serial driver through jSSC, on a pseudo-terminal with its board's firmware behind it. */
@Timeout(120)
class SerialBoardsTest {
    @TempDir Path folder;
    private Path port;

    @BeforeEach
    void namePort() {
        Needs.linux();
        port = folder.resolve("tty");
    }

    private Link link() {
        return new SerialLink(port.toString(), List.of(115_200));
    }

    private Pty plug() {
        Pty pty = new Pty(port);
        pty.connect(new FakeClock().waiter());
        return pty;
    }

    private static double level(int input) {
        return (input + 1) / 32.0;
    }

    /**
     * Answers the host, and sends frames while it wants them, leaving out the 100th to the 106th.
     */
    private static void serve(Pty pty, Firmware firmware, SupervisedDevice running, int frames) {
        long[] sent = {0};
        running.await(
                () -> {
                    pty.write(firmware.receive(pty.poll()));
                    if (firmware.rateHz() > 0) {
                        byte[] frame = firmware.nextFrame(SerialBoardsTest::level);
                        sent[0] += running.format == null ? 0 : 1;
                        pty.write(sent[0] > 100 && sent[0] <= 107 ? Link.NOTHING : frame);
                    }
                    return running.frames.size() >= frames;
                });
    }

    static Stream<Arguments> boards() {
        return Stream.of(
                Arguments.of(
                        "chords",
                        new Chords(Wirings.of(0, 5)),
                        "500.0 A0 A5 count",
                        new double[] {8448, 9728},
                        7),
                Arguments.of(
                        "cyton",
                        new Cyton(Wirings.of(2, 8), false, 24, true),
                        "250.0 ch2 ch8 uV",
                        new double[] {62.5, 250},
                        7),
                Arguments.of(
                        "cyton",
                        new Cyton(Wirings.of(1, 16), true, 24, true),
                        "125.0 ch1 ch16 uV",
                        new double[] {31.25, 500},
                        4),
                Arguments.of(
                        "bitalino",
                        new Bitalino(Wirings.of(6, 2), 100),
                        "100.0 A6 A2 uV",
                        new double[] {306.62, 102.21},
                        7),
                Arguments.of(
                        "olimex",
                        new Olimex(Wirings.of(), 250),
                        "250.0 ch1 count",
                        new double[] {528},
                        7),
                Arguments.of(
                        "spikerbox",
                        new SpikerBox(
                                Wirings.of(1, 2), SpikerBox.SpikerBoxModel.SHIELD, Double.NaN),
                        "5000.0 ch1 ch2 count",
                        new double[] {528, 544},
                        0));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("boards")
    void setsUpScalesAndCountsLoss(
            String type, Board board, String format, double[] values, long lost) {
        Pty pty = plug();
        Firmware firmware = BoardFirmwares.of(type);
        try (SupervisedDevice running =
                new SupervisedDevice(new BoardDevice(board, link(), Clock.SYSTEM), Clock.SYSTEM)) {
            serve(pty, firmware, running, 200);
            assertThat(
                            running.format.rateHz()
                                    + " "
                                    + String.join(" ", running.format.names())
                                    + " "
                                    + running.format.channels().get(0).unit())
                    .isEqualTo(format);
            assertThat(List.copyOf(running.frames))
                    .allSatisfy(frame -> assertThat(frame).containsExactly(values, within(0.02)));
            assertThat(List.copyOf(running.gaps)).isEqualTo(lost == 0 ? List.of() : List.of(lost));
        } finally {
            pty.disconnect();
        }
    }

    @Test
    void aHundredUnplugsLeaveEverythingAsOneDid() {
        Clock clock = FakeClock.impatient();
        List<Integer> afterOne = List.of();
        try (SupervisedDevice running =
                new SupervisedDevice(
                        new BoardDevice(new Chords(Wirings.of()), link(), clock), clock)) {
            for (int cycle = 1; cycle <= 101; cycle++) {
                Pty pty = plug();
                Firmware firmware = new ChordsFirmware();
                running.await(
                        () -> {
                            pty.write(firmware.receive(pty.poll()));
                            return firmware.rateHz() > 0;
                        });
                IntStream.range(0, 20)
                        .forEach(i -> pty.write(firmware.nextFrame(SerialBoardsTest::level)));
                running.awaitFrames(20 * cycle);
                afterOne = cycle == 2 ? SupervisedDevice.resources() : afterOne;
                if (cycle == 101) {
                    running.awaitResourcesAtMost(afterOne);
                }
                pty.disconnect();
            }
            assertThat(running.frames).hasSize(20 * 101);
        }
    }

    @Test
    void aMissingOrBusyPortHasItsOwnRemedy() {
        Waiter waiter = new FakeClock().waiter();
        assertThat(
                        catchThrowableOfType(DeviceException.class, () -> link().connect(waiter))
                                .remedy())
                .contains("plug the board in");
        SerialLink link = new SerialLink(port.toString(), List.of(9600));
        assertThat(link.explain(SerialPortException.TYPE_PORT_BUSY).remedy())
                .contains("serial monitor");
        assertThat(link.explain(SerialPortException.TYPE_PERMISSION_DENIED).remedy())
                .contains("usermod -aG dialout");
    }
}
