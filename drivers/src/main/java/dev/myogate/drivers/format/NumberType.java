package dev.myogate.drivers.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ways in which binary files store a number. */
public enum NumberType {
    I1,
    I2,
    I4,
    I8,
    U1,
    U2,
    U4,
    U8,
    F2,
    F4,
    F8;

    private final int bytes = name().charAt(1) - '0';

    /** Returns the type of a kind (i, u or f) and a size in bytes, as NumPy spells it, or null. */
    public static @Nullable NumberType of(String code) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(code))
                .findFirst()
                .orElse(null);
    }

    public int bytes() {
        return bytes;
    }

    public boolean isWhole() {
        return compareTo(F2) < 0;
    }

    /** Reads one at a place in a buffer, in the buffer's byte order. */
    public double get(ByteBuffer buffer, int at) {
        return switch (this) {
            case I1 -> buffer.get(at);
            case I2 -> buffer.getShort(at);
            case I4 -> buffer.getInt(at);
            case I8 -> (double) buffer.getLong(at);
            case U1 -> buffer.get(at) & 0xFF;
            case U2 -> buffer.getChar(at);
            case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case U8 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
            case F2 -> half(buffer.getShort(at));
            case F4 -> buffer.getFloat(at);
            case F8 -> buffer.getDouble(at);
        };
    }

    /** Takes the next one from a file. */
    public double next(Bytes file, ByteOrder order) {
        ByteBuffer buffer = file.need(bytes).order(order);
        double value = get(buffer, buffer.position());
        buffer.position(buffer.position() + bytes).order(ByteOrder.LITTLE_ENDIAN);
        return value;
    }

    private static double half(int bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size =
                exponent == 31
                        ? Double.NaN
                        : Math.scalb(
                                (double) (exponent == 0 ? fraction : 1024 + fraction),
                                Math.max(1, exponent) - 25);
        return bits < 0 ? -size : size;
    }
}
