package dev.myogate.drivers.sensor.iio;

import static dev.myogate.drivers.Decoded.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against an imitation of the kernel's files. */
@Timeout(60)
class IioTest {
    private static final String DEVICE = Sysfs.DEVICES + "/iio:device1/";

    @TempDir Path root;

    private void put(String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), content + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "le:s12/16>>4, 80 F3, -200",
        "le:s24/32>>0, 86 EE FF 00, -4474",
        "be:u10/16>>2, FF FC, 1023"
    })
    void examples(String type, String bytes, long value) {
        assertThat(new ScanLayout(List.of(ScanLayout.Element.of(0, type))).read(hex(bytes), 0))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"buffer0, buffer0", "scan_elements, buffer"})
    void setsUpTheCaptureAndFindsLossInTheTimestamps(String elements, String buffer)
            throws IOException {
        Map.of(
                        "name",
                        "ads1115",
                        "in_voltage0_scale",
                        "0.125",
                        "trigger/current_trigger",
                        "",
                        "current_timestamp_clock",
                        "realtime",
                        buffer + "/enable",
                        "1",
                        buffer + "/length",
                        "2")
                .forEach((name, value) -> Quietly.close(() -> put(DEVICE + name, value)));
        for (String[] channel :
                new String[][] {
                    {"voltage0", "4", "le:s16/16>>0"},
                    {"voltage1", "5", "le:s16/16>>0"},
                    {"timestamp", "8", "le:s64/64>>0"}
                }) {
            put(DEVICE + elements + "/in_" + channel[0] + "_en", "1");
            put(DEVICE + elements + "/in_" + channel[0] + "_index", channel[1]);
            put(DEVICE + elements + "/in_" + channel[0] + "_type", channel[2]);
        }
        put(DEVICE + "in_voltage0_sampling_frequency", "128");
        put(DEVICE + "sampling_frequency_available", "8 128 475 860");
        put(Sysfs.DEVICES + "/trigger0/name", "myogate");
        put(Sysfs.DEVICES + "/trigger0/sampling_frequency", "100");
        ByteBuffer scans =
                ByteBuffer.allocate(5 * 16)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(hex("90 33 00 00 00 00 00 00  00 CA 9A 3B 00 00 00 00"));
        // Late by 0.7 of a period, on time, after three lost, on time.
        DoubleStream.of(3.4, 4, 12, 14)
                .forEach(
                        millis ->
                                scans.putLong(-200 & 0xFFFF).putLong((long) (1e9 + 1e6 * millis)));
        Files.write(
                Files.createDirectory(root.resolve("dev")).resolve("iio:device1"), scans.array());

        IioDevice device = new IioDevice(root, "ads1115", "", 500, Wirings.of(0), Clock.SYSTEM);
        assertThat(device.start(new FakeClock().waiter()).channels().get(0).unit()).isEqualTo("mV");
        Sysfs files = new Sysfs(root.resolve(DEVICE));
        assertThat(
                        Stream.of(
                                        elements + "/in_voltage0_en",
                                        elements + "/in_voltage1_en",
                                        buffer + "/enable",
                                        "trigger/current_trigger",
                                        "current_timestamp_clock",
                                        "../trigger0/sampling_frequency")
                                .map(files::read))
                .containsExactly("1", "0", "1", "myogate", "monotonic", "500");
        assertThat(files.read("in_voltage0_sampling_frequency")).isEqualTo("860");
        CapturingSink sink = new CapturingSink();
        assertThatThrownBy(() -> Stream.generate(() -> sink).forEach(device::poll))
                .hasMessageContaining("lost");
        assertThat(sink.items)
                .containsExactly("[1650]", "[-25]", "[-25]", "gap 3", "[-25]", "[-25]");
        device.stop();
        assertThat(files.read(buffer + "/enable")).isEqualTo("0");
    }
}
