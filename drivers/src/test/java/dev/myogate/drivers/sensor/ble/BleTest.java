package dev.myogate.drivers.sensor.ble;

import static dev.myogate.drivers.Decoded.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.SupervisedDevice;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.sensor.discover.Finder;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.lines.LinesDevice;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freedesktop.dbus.exceptions.DBusException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each BLE driver through dbus-java, against a stand-in for BlueZ. */
@Timeout(180)
class BleTest {
    private static final String NPG_DATA = "beb5483e-36e1-4688-b7f5-ea07361b26a8";
    private static final String UART = "6e40000%d-b5a3-f393-e0a9-e50e24dcca9e";

    private final Clock clock = FakeClock.impatient();
    private FakeBlueZ bluez;

    @BeforeEach
    void startBus(@TempDir Path folder) throws Exception {
        bluez = new FakeBlueZ(folder);
    }

    @AfterEach
    void stopBus() throws IOException {
        if (bluez != null) {
            bluez.close();
        }
    }

    private Gatt gatt(Target target) {
        return new BlueZGatt(bluez.busAddress, target);
    }

    private static String myo(String part) {
        return "d506" + part + "-a904-deb9-4748-2c7f4a124842";
    }

    private void offerNpg() throws DBusException {
        bluez.offer(
                "NPG-Lite-3CH:44:55",
                "none",
                NPG_DATA + " notify",
                "0000ff01-0000-1000-8000-00805f9b34fb write");
    }

    @Test
    void myoIsFoundByItsServiceAndAMissedTurnIsAGap() throws Exception {
        bluez.offer(
                "My band",
                myo("0001"),
                myo("0401") + " write",
                myo("0105") + " notify",
                myo("0205") + " notify",
                myo("0305") + " notify",
                myo("0405") + " notify");
        try (SupervisedDevice running =
                new SupervisedDevice(
                        new GattDevice(new Myo(Wirings.of(), true), gatt(Myo.TARGET), clock),
                        clock)) {
            running.await(() -> bluez.writes.size() == 2);
            IntStream.range(0, 80)
                    .filter(i -> i != 70)
                    .forEach(
                            i ->
                                    bluez.notify(
                                            myo("0" + (1 + i % 4) + "05"),
                                            hex(
                                                    "01 FF 05 FB 7F 80 00 10  02 FE 06 FA 70 90 01 F0")));
            running.awaitFrames(158);
            assertThat(running.frames.subList(0, 2))
                    .containsExactly(
                            new double[] {1, -1, 5, -5, 127, -128, 0, 16},
                            new double[] {2, -2, 6, -6, 112, -112, 1, -16});
            assertThat(running.gaps.get(0) % 8).isEqualTo(2);
        }
        assertThat(bluez.writes)
                .containsExactly(
                        "d5060401 request 090101",
                        "d5060401 request 0103020000",
                        "d5060401 request 0103000000",
                        "d5060401 request 090100");
        assertThat(bluez.connected).isFalse();
    }

    @Test
    void npgLiteIsFoundByNameAndItsCounterShowsLoss() throws Exception {
        offerNpg();
        try (SupervisedDevice running =
                new SupervisedDevice(
                        new GattDevice(new NpgLite(Wirings.of()), gatt(NpgLite.TARGET), clock),
                        clock)) {
            running.await(() -> bluez.writes.contains("0000ff01 request 5354415254"));
            Stream.of("FF 0800 0864 07D0", "00 0801 0FFF 0000", "0B 0001 0002 0003")
                    .forEach(record -> bluez.notify(NPG_DATA, hex(record)));
            running.awaitFrames(3);
            assertThat(running.frames)
                    .containsExactly(
                            new double[] {2048, 2148, 2000},
                            new double[] {2049, 4095, 0},
                            new double[] {1, 2, 3});
            assertThat(running.gaps).containsExactly(10L);
        }
        assertThatThrownBy(
                        () ->
                                new NpgLite(Wirings.of())
                                        .select(new Gatt.Notification(NPG_DATA, new byte[20])))
                .hasMessageContaining("cut to 20 bytes");
    }

    @ParameterizedTest
    @CsvSource({"3, 2", "2, 3"})
    void linesComeOverNordicUartWhicheverWayRound(int in, int out) throws Exception {
        bluez.offer(
                "Feather",
                UART.formatted(1),
                UART.formatted(in) + " notify",
                UART.formatted(out) + " write-without-response");
        Channel counts = new Channel("", "count", 1024, Scale.COUNTS);
        Link link =
                new UartLink(
                        gatt(UartLink.TARGET.named(FakeBlueZ.ADDRESS.toLowerCase(Locale.ROOT))));
        try (SupervisedDevice running =
                new SupervisedDevice(
                        new LinesDevice(
                                link,
                                new LinesDevice.LinesSettings(
                                        100, List.of(), counts, counts, 4096, "g".repeat(21)),
                                clock),
                        clock)) {
            running.await(() -> bluez.writes.size() == 2);
            byte[] text = "512,498\n".repeat(10).getBytes(UTF_8);
            IntStream.range(0, 4)
                    .forEach(
                            i ->
                                    bluez.notify(
                                            UART.formatted(in),
                                            Arrays.copyOfRange(text, 20 * i, 20 * i + 20)));
            running.awaitFrames(10);
            assertThat(running.frames.get(9)).containsExactly(512, 498);
            assertThat(bluez.writes).endsWith("6e40000" + out + " command 67");
        }
    }

    @Test
    void aHundredDropsLeaveEverythingAsOneDid() throws Exception {
        offerNpg();
        List<Integer> afterOne = List.of();
        try (SupervisedDevice running =
                new SupervisedDevice(
                        new GattDevice(new NpgLite(Wirings.of()), gatt(NpgLite.TARGET), clock),
                        clock)) {
            for (int cycle = 1; cycle <= 101; cycle++) {
                int starts = cycle;
                running.await(() -> bluez.writes.size() == starts);
                bluez.notify(
                        NPG_DATA,
                        hex(
                                IntStream.range(0, 10)
                                        .mapToObj(i -> "%02X 0001 0002 0003".formatted(i))
                                        .collect(Collectors.joining())));
                running.awaitFrames(10 * cycle);
                afterOne = cycle == 2 ? SupervisedDevice.resources() : afterOne;
                if (cycle == 101) {
                    // The pool for calls may have grown a second thread, where two calls
                    // overlapped.
                    running.awaitResourcesAtMost(List.of(afterOne.get(0) + 2, afterOne.get(1)));
                }
                bluez.drop();
            }
            assertThat(running.frames).hasSize(10 * 101);
        }
    }

    @Test
    void eachFaultOfBluetoothHasItsOwnRemedy() throws Exception {
        offerNpg();
        assertThat(remedy(Myo.TARGET, bluez.busAddress)).contains("switch it on");
        bluez.powered = false;
        assertThat(remedy(NpgLite.TARGET, bluez.busAddress)).contains("power on");
        bluez.hasAdapter = false;
        assertThat(remedy(NpgLite.TARGET, bluez.busAddress)).contains("plug one in");
        bluez.stopService();
        assertThat(remedy(NpgLite.TARGET, bluez.busAddress)).contains("start bluetooth");
        assertThat(remedy(NpgLite.TARGET, bluez.busAddress + "-absent")).contains("dbus");
    }

    private String remedy(Target target, String busAddress) {
        Gatt gatt = new BlueZGatt(busAddress, target);
        try {
            return catchThrowableOfType(
                            DeviceException.class,
                            () -> gatt.connect(new Waiter(clock, () -> false)))
                    .remedy();
        } finally {
            gatt.disconnect();
        }
    }

    @Test
    void aBugOnOneOfItsThreadsReachesTheCaller() throws Exception {
        offerNpg();
        Waiter waiter = new Waiter(clock, () -> false);
        try (BlueZ client = new BlueZ(bluez.busAddress, waiter)) {
            assertThatThrownBy(
                            () ->
                                    client.call(
                                            "/",
                                            BlueZApi.Adapter.class,
                                            BlueZ.CALL_MILLIS,
                                            radio -> {
                                                throw new IllegalArgumentException("in a call");
                                            }))
                    .hasRootCauseMessage("in a call");
            client.listen(
                    signal -> {
                        throw new IllegalArgumentException("in a handler");
                    });
            bluez.drop();
            assertThatThrownBy(
                            () ->
                                    waiter.until(
                                            () -> {
                                                client.requireHandlerSound();
                                                return false;
                                            },
                                            30_000))
                    .hasRootCauseMessage("in a handler");
        }
    }

    @Test
    void aScanGivesAConfigForEachKnownKind() throws Exception {
        offerNpg();
        Map<String, List<Probe>> probes =
                Map.of(
                        "myo",
                        List.of(Probe.ble(Myo.TARGET)),
                        "npg-lite",
                        List.of(Probe.ble(NpgLite.TARGET)));
        assertThat(new Finder(probes).wireless(bluez.busAddress, 1))
                .extracting(Finder.Found::source)
                .containsExactly(Map.of("type", "npg-lite", "device", FakeBlueZ.ADDRESS));
    }
}
