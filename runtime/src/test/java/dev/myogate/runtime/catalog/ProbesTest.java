package dev.myogate.runtime.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.discover.Finder;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbesTest {
    @TempDir Path root;

    private void put(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }

    private void plug(String port, String vendor, String product) throws IOException {
        put("dev/" + port, "");
        put("sys/class/tty/" + port + "/product", "Board");
        put("sys/class/tty/" + port + "/idVendor", vendor);
        put("sys/class/tty/" + port + "/idProduct", product);
    }

    private static Finder.Found found(String description, Object... keysAndValues) {
        Map<String, Object> source = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            source.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return new Finder.Found(description, source);
    }

    @Test
    void eachPortBusAndBufferGetsAConfigThatIsAccepted() throws IOException {
        for (String name : List.of("rfcomm0", "spidev1.2", "i2c-7", "tty3", "ttyAMA0")) {
            put("dev/" + name, "");
        }
        put("sys/bus/iio/devices/iio:device1/buffer0/enable", "0");
        put("sys/bus/iio/devices/iio:device1/name", "ads1298");
        plug("ttyUSB0", "0403", "6015");
        plug("ttyACM0", "2e73", "0006");
        plug("ttyACM1", "2e73", "0004");
        Path stable =
                Files.createSymbolicLink(
                        Files.createDirectories(root.resolve("dev/serial/by-id"))
                                .resolve("usb-FTDI"),
                        Path.of("../../ttyUSB0"));
        String dev = root + "/dev/";

        List<Finder.Found> all = new Finder(SourceCatalog.probes()).wired(root);

        assertThat(all)
                .containsExactly(
                        found(
                                dev + "i2c-7: an I2C bus, for ads1115 or ads1015",
                                "type",
                                "ads1115",
                                "bus",
                                7L),
                        found(
                                dev + "rfcomm0: a serial port over Bluetooth",
                                "type",
                                "bitalino",
                                "port",
                                dev + "rfcomm0"),
                        found(
                                dev + "spidev1.2: an SPI bus, for mcp3008, mcp3208 or ads1299",
                                "type",
                                "mcp3008",
                                "bus",
                                1L,
                                "chip_select",
                                2L),
                        found(
                                dev + "ttyACM0: Board (USB 2e73:0006)",
                                "type",
                                "spikerbox",
                                "port",
                                dev + "ttyACM0",
                                "model",
                                "pro"),
                        found(
                                dev + "ttyACM1: Board (USB 2e73:0004)",
                                "type",
                                "spikerbox",
                                "port",
                                dev + "ttyACM1",
                                "model",
                                "human"),
                        found(
                                dev
                                        + "ttyAMA0: a serial port; for lines, chords, olimex or spikerbox",
                                "type",
                                "lines",
                                "port",
                                dev + "ttyAMA0",
                                "rate",
                                1000L,
                                "bits",
                                10L),
                        found(
                                dev
                                        + "ttyUSB0: Board (USB 0403:6015); a Cyton's dongle, or else a spikerbox",
                                "type",
                                "cyton",
                                "port",
                                stable.toString()),
                        found(
                                "iio:device1: ads1298, with a kernel buffer",
                                "type",
                                "iio",
                                "device",
                                "iio:device1",
                                "rate",
                                1000L));
        assertThat(all)
                .allSatisfy(
                        each ->
                                assertThat(
                                                Config.parse(
                                                                Config.sourceTable(each.source()),
                                                                "found")
                                                        .requireSource()
                                                        .settings())
                                        .containsAllEntriesOf(each.source()));
    }
}
