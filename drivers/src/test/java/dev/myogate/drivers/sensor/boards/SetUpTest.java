package dev.myogate.drivers.sensor.boards;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.Decoded;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.ScriptedLink;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The commands, against the vendors' documents rather than our own emulators. */
class SetUpTest {
    private final FakeClock clock = new FakeClock();
    private final ScriptedLink link = new ScriptedLink();

    private StreamFormat startAndStop(Board board) {
        BoardDevice device = new BoardDevice(board, link, clock);
        StreamFormat format = device.start(clock.waiter());
        device.stop();
        return format;
    }

    @Test
    void cytonGetsBipolarSettingsAndTurnsUnusedChannelsOff() {
        link.replies = command -> command.equals("s") || command.equals("b") ? "" : "ok$$$";
        startAndStop(new Cyton(Wirings.of(1), false, 24, true));
        assertThat(link.written.toString())
                .startsWith("svx1060100Xx2161000X")
                .endsWith("x8161000Xbs");
    }

    @Test
    void aCytonThatIsOffOrLacksItsDaisySaysSo() {
        link.replies = command -> "Failure: Communications timeout - Device failed to poll host$$$";
        assertThat(
                        catchThrowableOfType(
                                        DeviceException.class,
                                        () ->
                                                startAndStop(
                                                        new Cyton(Wirings.of(), false, 24, true)))
                                .remedy())
                .contains("battery");
        link.replies =
                command ->
                        command.equals("C")
                                ? "no daisy to attach!8$$$"
                                : "OpenBCI V3 8-16 channel$$$";
        assertThatThrownBy(() -> startAndStop(new Cyton(Wirings.of(), true, 24, true)))
                .hasMessageContaining("no Daisy");
    }

    @Test
    void bitalinoIsStoppedAskedAndStarted() {
        link.replies = command -> command.equals("\7") ? "junkBITalino_v5.2\n" : "";
        StreamFormat format = startAndStop(new Bitalino(Wirings.of(), 1000));
        assertThat(link.written.toString().getBytes(ISO_8859_1))
                .isEqualTo(Decoded.hex("FF 07 C3 05 FF"));
        assertThat(format.channels().get(0).scale().value(612)).isCloseTo(319.39, within(0.005));
    }

    @Test
    void chordsIsAskedAgainWhileItRestartsAndTellsItsRate() {
        link.replies =
                command ->
                        link.written.length() > 6 && command.equals("WHORU\n")
                                ? "\u00C7|MEGA-2560-CLONE\r\n"
                                : "";
        StreamFormat format = startAndStop(new Chords(Wirings.of()));
        assertThat(link.written).hasToString("WHORU\nWHORU\nSTART\nSTOP\n");
        assertThat(List.of(format.rateHz(), format.width())).containsExactly(250.0, 16);
    }

    @Test
    void aSpikerBoxWithOtherChannelsIsNotMisread() {
        link.replies = command -> "\u0084d\2,".repeat(100);
        assertThatThrownBy(
                        () ->
                                startAndStop(
                                        new SpikerBox(
                                                Wirings.of(),
                                                SpikerBox.SpikerBoxModel.SHIELD,
                                                Double.NaN)))
                .hasMessageContaining("with 1 channel");
    }
}
