package dev.myogate.drivers.emit.input;

/** An open device file that never blocks. A failure is a {@code DeviceException}. */
interface DeviceNode {
    /** Writes all of the bytes, or returns false if the device cannot take them now. */
    boolean write(byte[] bytes);

    void control(int request, int argument);

    void control(int request, byte[] argument);

    void close();
}
