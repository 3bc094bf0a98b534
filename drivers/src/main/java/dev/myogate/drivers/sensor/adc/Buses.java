package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.support.DeviceException;

/** A board's buses and pins. A failure is a {@link DeviceException}. One thread only. */
public interface Buses {
    /** A chip on SPI. */
    interface Spi {
        /** Sends the bytes in one chip-select cycle, and replaces them with what came back. */
        void transfer(byte[] bytes);
    }

    /** A chip on I2C, with big-endian registers of 16 bits. */
    interface I2c {
        void write(int register, int value);

        int read(int register);
    }

    /** Where a chip sits on SPI, and how fast it is clocked. */
    record SpiPlace(int bus, int chipSelect, int clockHz) {
        public String device() {
            return "spidev" + bus + "." + chipSelect;
        }

        /** Returns about how long a transfer takes, its system call included. */
        public double seconds(int bytes) {
            return 8.0 * bytes / clockHz + 40e-6;
        }
    }

    Spi spi(SpiPlace place, int mode);

    I2c i2c(int bus, int address);

    /** Has each falling edge of a GPIO pin reported, on another thread. */
    void onFallingEdge(int pin, Runnable listener);

    /** Releases all that was opened. It can be opened again afterwards. */
    void release();
}
