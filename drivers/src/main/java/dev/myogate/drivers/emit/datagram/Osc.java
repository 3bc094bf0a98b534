package dev.myogate.drivers.emit.datagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;

/** Encodes messages of Open Sound Control 1.0. */
public final class Osc {
    private Osc() {}

    /** Returns a message whose arguments are strings, and numbers as 32-bit floats. */
    public static byte[] message(String address, List<Object> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        text(out, address);
        text(
                out,
                arguments.stream()
                        .map(each -> each instanceof Number ? "f" : "s")
                        .collect(Collectors.joining("", ",", "")));
        for (Object argument : arguments) {
            if (argument instanceof Number number) {
                out.writeBytes(
                        ByteBuffer.allocate(Float.BYTES).putFloat(number.floatValue()).array());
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
