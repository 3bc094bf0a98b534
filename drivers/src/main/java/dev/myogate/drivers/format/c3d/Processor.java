package dev.myogate.drivers.format.c3d;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The machines whose numbers a C3D file may hold. */
enum Processor {
    INTEL,
    DEC,
    MIPS;

    /** Returns the one that a file names, or null. */
    static @Nullable Processor of(int code) {
        return switch (code) {
            case 84 -> INTEL;
            case 85 -> DEC;
            case 86 -> MIPS;
            default -> null;
        };
    }

    ByteOrder order() {
        return this == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns the float in four bytes that were read as a whole number in this machine's order. */
    float toFloat(int bits) {
        if (this != DEC) {
            return Float.intBitsToFloat(bits);
        }
        // DEC's halves are swapped, its exponent is larger by 2, and an exponent of 0 means zero.
        int swapped = Integer.rotateLeft(bits, 16);
        return (swapped & 0x7F800000) == 0 ? 0 : Float.intBitsToFloat(swapped) / 4;
    }

    /** Returns such a float as the decimal that was meant: 0.001, and not 0.0010000000475. */
    double toDecimal(int bits) {
        return Double.parseDouble(Float.toString(toFloat(bits)));
    }
}
