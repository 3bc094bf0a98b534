package dev.myogate.drivers.sensor.adc;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.DigitalStateChangeEvent;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProviderBase;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Pi4J providers with a model of a chip behind them, in place of the kernel. */
final class ModelBuses {
    /** A chip on I2C, as bytes on the wire. */
    interface I2cChip {
        void write(byte[] bytes);

        int readWord();
    }

    UnaryOperator<byte[]> spiChip = bytes -> bytes;
    I2cChip i2cChip;
    SpiConfig spiConfig;
    I2CConfig i2cConfig;
    DigitalInputConfig pinConfig;
    Runnable pulse = () -> {};
    int spiCloses;

    Buses on(Path dev) {
        return new Pi4jBuses(dev, SpiModels::new, I2cModels::new, PinModels::new);
    }

    private final class SpiModels extends SpiProviderBase {
        SpiModels() {
            super("spi-model");
        }

        @Override
        public Spi create(SpiConfig settings) {
            spiConfig = settings;
            return new SpiBase(this, settings) {
                @Override
                public int transfer(
                        byte[] write, int writeAt, byte[] read, int readAt, int length) {
                    System.arraycopy(
                            spiChip.apply(Arrays.copyOfRange(write, writeAt, writeAt + length)),
                            0,
                            read,
                            readAt,
                            length);
                    return length;
                }

                @Override
                public int write(byte b) {
                    throw new AssertionError("half duplex");
                }

                @Override
                public int write(byte[] data, int offset, int length) {
                    throw new AssertionError("half duplex");
                }

                @Override
                public int read() {
                    throw new AssertionError("half duplex");
                }

                @Override
                public int read(byte[] buffer, int offset, int length) {
                    throw new AssertionError("half duplex");
                }

                @Override
                public void close() {
                    spiCloses++;
                }
            };
        }
    }

    private final class I2cModels extends I2CProviderBase {
        I2cModels() {
            super("i2c-model");
        }

        @Override
        public I2C create(I2CConfig settings) {
            i2cConfig = settings;
            return (I2C)
                    Proxy.newProxyInstance(
                            I2C.class.getClassLoader(),
                            new Class<?>[] {I2C.class},
                            (proxy, method, arguments) -> {
                                if (method.getName().equals("write")) {
                                    i2cChip.write((byte[]) arguments[0]);
                                } else {
                                    ByteBuffer.wrap((byte[]) arguments[0])
                                            .putShort((short) i2cChip.readWord());
                                }
                                return arguments[2];
                            });
        }
    }

    private final class PinModels extends DigitalInputProviderBase {
        PinModels() {
            super("pin-model");
        }

        @Override
        public DigitalInput create(DigitalInputConfig settings) {
            pinConfig = settings;
            return new DigitalInputBase(this, settings) {
                {
                    pulse =
                            () ->
                                    Stream.of(DigitalState.LOW, DigitalState.HIGH)
                                            .forEach(
                                                    state ->
                                                            dispatch(
                                                                    new DigitalStateChangeEvent<>(
                                                                            this, state)));
                }

                @Override
                public DigitalState state() {
                    return DigitalState.HIGH;
                }
            };
        }
    }
}
