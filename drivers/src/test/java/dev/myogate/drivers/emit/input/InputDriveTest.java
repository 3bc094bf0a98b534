package dev.myogate.drivers.emit.input;

import static dev.myogate.drivers.emit.actuator.Drive.SAFE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.Needs;
import dev.myogate.drivers.emit.input.InputDrive.Heading;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected bytes follow linux/uinput.h, linux/input.h and the HID boot reports. */
class InputDriveTest {
    private static final String NO_KEYS = "keys 0000000000000000", STILL = "mouse 00000000";

    private final FakeClock clock = new FakeClock();
    private final List<String> calls = new ArrayList<>();
    private boolean deaf;
    private InputDrive drive;

    private DeviceNode node(String name) {
        return new DeviceNode() {
            @Override
            public boolean write(byte[] bytes) {
                return !deaf && calls.add(name + HexFormat.of().formatHex(bytes));
            }

            @Override
            public void control(int request, int argument) {
                calls.add(Integer.toHexString(request) + " " + argument);
            }

            @Override
            public void control(int request, byte[] argument) {
                calls.add(Integer.toHexString(request) + " " + HexFormat.of().formatHex(argument));
            }

            @Override
            public void close() {
                calls.add(name + "closed");
            }
        };
    }

    private static InputDrive.Chord chord(String... names) {
        return new InputDrive.Chord(
                Stream.of(names).map(name -> InputKey.named(name).orElseThrow()).toList());
    }

    private void start(InputDevice device) {
        drive =
                new InputDrive(
                        device,
                        List.of(
                                chord("c", "ctrl"),
                                chord("right_click"),
                                new InputDrive.Glide(Heading.UP, 500),
                                new InputDrive.Glide(Heading.SCROLL_DOWN, 10)));
        drive.connect();
        turn(0, 0, 0, 0);
    }

    private void startGadget() {
        start(new HidGadget(path -> node(path + " "), clock, Path.of("keys"), Path.of("mouse")));
        assertThat(calls).containsExactly(NO_KEYS, STILL);
        calls.clear();
    }

    private void turn(double... levels) {
        clock.park(10 * Clock.MILLI);
        drive.follow(levels, clock.nanos());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void uinputPressesMovesAndReleasesWhenNothingIsKnown(int longBytes) {
        start(new Uinput(() -> node(""), longBytes));
        assertThat(calls)
                .startsWith("40045564 1")
                .contains("40045565 46", "40045565 273", "40045564 2", "40045566 1", "40045566 8")
                .endsWith("405c5503 06000000000000006d796f67617465" + "00".repeat(77), "5501 0");
        calls.clear();
        turn(1, 0, 0, 0);
        turn(1, 0, 1, 0);
        turn(SAFE, SAFE, SAFE, SAFE);
        turn(SAFE, SAFE, SAFE, SAFE);
        String time = "00".repeat(2 * longBytes), end = time + "0000000000000000";
        assertThat(calls)
                .containsExactly(
                        time + "01001d0001000000" + time + "01002e0001000000" + end,
                        time + "02000100fbffffff" + end,
                        time + "01002e0000000000" + time + "01001d0000000000" + end);
    }

    @Test
    void theGadgetReportsChangesAndReleasesWhenNothingIsKnown() {
        startGadget();
        turn(1, 1, 0, 0);
        turn(1, 1, 0, 0);
        turn(1, 1, -1, 1);
        turn(SAFE, SAFE, SAFE, SAFE);
        assertThat(calls)
                .containsExactly(
                        "keys 0100060000000000",
                        "mouse 02000000",
                        "mouse 020005ff",
                        NO_KEYS,
                        STILL);
    }

    @Test
    void slowMovementAddsUpAndAHeldUpThreadDoesNotLeap() {
        startGadget();
        for (int i = 0; i < 101; i++) {
            turn(0, 0, 0.02, 0);
        }
        assertThat(calls).hasSize(10).containsOnly("mouse 0000ff00");
        turn(0, 0, 0, 0);
        clock.park(5 * Clock.SECOND);
        turn(0, 0, 1, 0);
        assertThat(calls).endsWith("mouse 0000e700");
    }

    @Test
    void aComputerThatWasBusyGetsTheNewestStateAndNoBacklog() {
        startGadget();
        turn(1, 0, 0, 0);
        deaf = true;
        turn(0, 1, 1, 0);
        turn(0, 0, 0, 0);
        deaf = false;
        turn(0, 0, 0, 0);
        assertThat(calls).containsExactly("keys 0100060000000000", NO_KEYS);
    }

    @Test
    void aComputerThatStaysDeafIsAFaultAndTheLastReleaseWaitsForIt() {
        startGadget();
        turn(1, 0, 0, 0);
        deaf = true;
        assertThatThrownBy(
                        () -> {
                            for (int i = 0; i < 25; i++) {
                                turn(0, 0, 0, 0);
                            }
                        })
                .isInstanceOf(DeviceException.class)
                .hasMessage("the computer does not read keys");
        clock.onPark = () -> deaf = false;
        drive.disconnect();
        assertThat(calls).endsWith(NO_KEYS, "keys closed", "mouse closed");
    }

    @Test
    void realFilesAreWrittenAndFaultsNamed(@TempDir Path folder) throws IOException {
        Needs.linux();
        Path keys = Files.createFile(folder.resolve("keys")), absent = folder.resolve("absent");
        drive = new InputDrive(new HidGadget(keys, absent), List.of(chord("space")));
        drive.connect();
        turn(1);
        drive.disconnect();
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(keys)))
                .isEqualTo("0000000000000000" + "00002c0000000000" + "0000000000000000");
        assertThatThrownBy(() -> new Uinput(absent).open(true, true))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("absent cannot be used");
        Uinput notUinput = new Uinput(keys);
        assertThatThrownBy(() -> notUinput.open(true, true)).isInstanceOf(DeviceException.class);
        notUinput.close();
    }

    @Test
    void noTwoKeysShareANameOrANumber() {
        assertThat(InputKey.ALL).extracting(InputKey::name).doesNotHaveDuplicates();
        assertThat(InputKey.ALL).extracting(InputKey::code).doesNotHaveDuplicates();
        assertThat(InputKey.ALL).extracting(InputKey::usage).doesNotHaveDuplicates();
    }
}
