package dev.myogate.drivers.sensor.discover;

/** The ways in which a sensor can be attached, each with the keys that say where one was found. */
public enum Attachment {
    /** A serial port on USB or a UART: {@code port}. */
    SERIAL,
    /** A serial port over Bluetooth Classic: {@code port}. */
    RFCOMM,
    /** {@code bus} and {@code chip_select}. */
    SPI,
    /** {@code bus}. */
    I2C,
    /** A converter that the kernel buffers: {@code device}. */
    IIO,
    /** {@code device}. */
    BLE
}
