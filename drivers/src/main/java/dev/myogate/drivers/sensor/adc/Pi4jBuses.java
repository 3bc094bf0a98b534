package dev.myogate.drivers.sensor.adc;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.pi4j.provider.Provider;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The buses through Pi4J. Its providers are named here and never detected, since off a Pi detection
 * can pick mocks that read zeros.
 */
public final class Pi4jBuses implements Buses {
    private static final String ENABLE =
            " with raspi-config on a Pi or jetson-io on a Jetson, and reboot; myogate devices lists the buses";

    private final Path dev;
    private final Supplier<SpiProvider> spiProvider;
    private final Supplier<I2CProvider> i2cProvider;
    private final Supplier<DigitalInputProvider> pinProvider;
    private final Deque<Runnable> releases = new ArrayDeque<>();

    public Pi4jBuses() {
        this(
                Path.of("/dev"),
                LinuxFsSpiProvider::newInstance,
                LinuxFsI2CProvider::newInstance,
                GpioDDigitalInputProvider::newInstance);
    }

    Pi4jBuses(
            Path dev,
            Supplier<SpiProvider> spiProvider,
            Supplier<I2CProvider> i2cProvider,
            Supplier<DigitalInputProvider> pinProvider) {
        this.dev = dev;
        this.spiProvider = spiProvider;
        this.i2cProvider = i2cProvider;
        this.pinProvider = pinProvider;
    }

    /**
     * Each thing gets a context of its own, since Pi4J takes a chip select and a pin for one
     * address.
     */
    private Context context(Provider<?, ?, ?> provider) {
        Context context =
                Pi4J.newContextBuilder().noAutoDetect().disableShutdownHook().add(provider).build();
        releases.push(context::shutdown);
        return context;
    }

    private void requireDevice(String name, String bus, String group) {
        Path file = dev.resolve(name);
        if (!Files.exists(file)) {
            throw new DeviceException(
                    bus + " is not enabled: there is no " + file, "enable " + bus + ENABLE);
        }
        if (!Files.isReadable(file) || !Files.isWritable(file)) {
            throw DeviceException.denied(file, group);
        }
    }

    private static <T> T attempt(String cause, String remedy, Supplier<T> action) {
        try {
            return action.get();
        } catch (RuntimeException | LinkageError e) {
            throw new DeviceException(cause + " (" + e.getMessage() + ")", remedy);
        }
    }

    @Override
    public Spi spi(SpiPlace place, int mode) {
        requireDevice(place.device(), "SPI", "spi");
        com.pi4j.io.spi.Spi chip =
                attempt(
                        "SPI does not open",
                        "check that no kernel driver or other program has the chip",
                        () -> {
                            SpiProvider provider = spiProvider.get();
                            Context context = context(provider);
                            return provider.create(
                                    com.pi4j.io.spi.Spi.newConfigBuilder(context)
                                            .id("chip")
                                            .bus(place.bus())
                                            .chipSelect(
                                                    SpiChipSelect.getByNumber(place.chipSelect()))
                                            .mode(mode)
                                            .baud(place.clockHz())
                                            .build());
                        });
        // The context forgets its chips before its provider would close them, so this must.
        releases.addLast(chip::close);
        return bytes -> {
            if (chip.transfer(bytes, 0, bytes, 0, bytes.length) < 0) {
                throw new DeviceException(
                        "an SPI transfer failed",
                        "check that the bus is still enabled, and lower source.clock");
            }
        };
    }

    @Override
    public I2c i2c(int bus, int address) {
        requireDevice("i2c-" + bus, "I2C", "i2c");
        I2C chip =
                attempt(
                        "I2C does not open",
                        "check that no kernel driver has the chip",
                        () -> {
                            I2CProvider provider = i2cProvider.get();
                            return provider.create(
                                    I2C.newConfigBuilder(context(provider))
                                            .id("chip")
                                            .bus(bus)
                                            .device(address)
                                            .build());
                        });
        String remedy =
                "check its wiring and source.address; i2cdetect -y " + bus + " shows what answers";
        return new I2c() {
            private final byte[] word = new byte[2];

            @Override
            public void write(int register, int value) {
                send(new byte[] {(byte) register, (byte) (value >> 8), (byte) value});
            }

            /** The pointer is set each time: after a write it rests on another register. */
            @Override
            public int read(int register) {
                send(new byte[] {(byte) register});
                require(word.length, () -> chip.read(word, 0, word.length));
                return (word[0] & 0xFF) << 8 | (word[1] & 0xFF);
            }

            private void send(byte[] bytes) {
                require(bytes.length, () -> chip.write(bytes, 0, bytes.length));
            }

            private void require(int length, Supplier<Integer> transfer) {
                if (attempt("the chip does not answer", remedy, transfer) != length) {
                    throw new DeviceException("the chip does not answer", remedy);
                }
            }
        };
    }

    @Override
    public void onFallingEdge(int pin, Runnable listener) {
        watch(
                pin,
                true,
                "set source.ready_pin = \"none\"",
                high -> {
                    if (!high) {
                        listener.run();
                    }
                });
    }

    /** Has each change of a pin that is pulled up or down reported, on another thread. */
    public void onChange(int pin, boolean pulledUp, Consumer<Boolean> high) {
        watch(pin, pulledUp, "use a spare channel", high);
    }

    private void watch(int pin, boolean pulledUp, String otherwise, Consumer<Boolean> high) {
        attempt(
                "GPIO " + pin + " cannot be watched",
                "on a Pi, join the group gpio and free the pin; elsewhere, as on a Jetson, "
                        + otherwise,
                () -> {
                    DigitalInputProvider provider = pinProvider.get();
                    // The default debounce of 10 ms would swallow the pulses.
                    DigitalInput input =
                            provider.create(
                                    DigitalInput.newConfigBuilder(context(provider))
                                            .id("ready")
                                            .address(pin)
                                            .pull(
                                                    pulledUp
                                                            ? PullResistance.PULL_UP
                                                            : PullResistance.PULL_DOWN)
                                            .debounce(0L)
                                            .build());
                    return input.addListener(
                            event -> high.accept(event.state() == DigitalState.HIGH));
                });
    }

    @Override
    public void release() {
        while (!releases.isEmpty()) {
            Quietly.run(releases.pop());
        }
    }
}
