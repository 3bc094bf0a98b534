package dev.myogate.drivers.emit.datagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;

/** Encodes messages of Open Sound Control 1.0. */
public final class Osc {
    /** Seconds from 1900, where time tags count from, to 1970. */
    private static final long ERA_SECONDS = 2_208_988_800L;

    /** An argument that is a time, from seconds since 1970. */
    public record TimeTag(double unix) {}

    private Osc() {}

    /** Returns a message whose arguments are strings, time tags, and numbers as 32-bit floats. */
    public static byte[] message(String address, List<Object> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        text(out, address);
        text(
                out,
                arguments.stream()
                        .map(
                                each ->
                                        each instanceof Number
                                                ? "f"
                                                : each instanceof TimeTag ? "t" : "s")
                        .collect(Collectors.joining("", ",", "")));
        for (Object argument : arguments) {
            if (argument instanceof Number number) {
                out.writeBytes(
                        ByteBuffer.allocate(Float.BYTES).putFloat(number.floatValue()).array());
            } else if (argument instanceof TimeTag time) {
                double whole = Math.floor(time.unix());
                long tag =
                        ((long) whole + ERA_SECONDS) << 32
                                | (long) ((time.unix() - whole) * 0x1p32);
                out.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(tag).array());
            } else {
                text(out, argument.toString());
            }
        }
        return out.toByteArray();
    }

    /** A string ends at its first zero, and is padded with more to a multiple of four bytes. */
    private static void text(ByteArrayOutputStream out, String text) {
        out.writeBytes(text.replace('\0', ' ').getBytes(UTF_8));
        out.writeBytes(new byte[4 - out.size() % 4]);
    }
}
