package dev.myogate.drivers.sensor.emulate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.sensor.boards.Bitalino;
import dev.myogate.drivers.sensor.boards.Olimex;
import dev.myogate.drivers.stream.Scale;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The boards that can be played, by their source type. */
public final class Firmwares {
    public static final Map<String, Supplier<Firmware>> TABLE =
            Collections.unmodifiableMap(
                    new TreeMap<>(
                            Map.of(
                                    "bitalino", BitalinoFirmware::new,
                                    "chords", ChordsFirmware::new,
                                    "cyton", CytonFirmware::new,
                                    "lines", LinesFirmware::new,
                                    "olimex", OlimexFirmware::new,
                                    "spikerbox", ShieldFirmware::new)));

    private Firmwares() {}

    /** An UNO R4. */
    private static final class ChordsFirmware extends Firmware {
        @Override
        @Nullable String obey(String command) {
            rateHz = command.equals("START\n") ? 500 : 0;
            return !command.endsWith("\n") ? null : command.equals("WHORU\n") ? "UNO-R4\r\n" : "";
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            ByteBuffer frame = ByteBuffer.allocate(16).putShort((short) 0xC77C).put((byte) counter);
            IntStream.range(0, 6)
                    .forEach(i -> frame.putShort((short) code(signal.applyAsDouble(i), 14)));
            return frame.put((byte) 1).array();
        }
    }

    /** A Cyton with a Daisy, which is left out if the host says so. Full scale is 1 mV. */
    private static final class CytonFirmware extends Firmware {
        private static final double COUNTS_PER_MILLIVOLT = 24 * Scale.MAX_COUNT / 4500.0;

        private boolean daisy = true;

        @Override
        @Nullable String obey(String command) {
            if (command.startsWith("x")) {
                return command.endsWith("X")
                        ? "Success: Channel set for " + command.charAt(1) + "$$$"
                        : null;
            }
            rateHz = command.equals("b") ? 250 : 0;
            counter = 0;
            daisy = command.equals("v") || command.equals("C") || (daisy && !command.equals("c"));
            return Map.of(
                            "v",
                            "OpenBCI V3 8-16 channel\nOn Daisy ADS1299 Device ID: 0x3E\nFirmware: v3.1.2\n$$$",
                            "C",
                            "16$$$",
                            "c",
                            "daisy removed$$$")
                    .getOrDefault(command, "");
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            ByteBuffer frame = ByteBuffer.allocate(33).put((byte) 0xA0).put((byte) counter);
            for (int i = 0; i < 8; i++) {
                int code =
                        (int)
                                Math.round(
                                        COUNTS_PER_MILLIVOLT
                                                * signal.applyAsDouble(
                                                        daisy && counter % 2 == 0 ? 8 + i : i));
                frame.put((byte) (code >> 16)).putShort((short) code);
            }
            return frame.put(32, (byte) 0xC0).array();
        }
    }

    private static final class BitalinoFirmware extends Firmware {
        private int chosenHz = 1000;
        private int mask;

        @Override
        String obey(String command) {
            int value = command.charAt(0);
            if (value == 0xFF || (value == 0 && rateHz > 0)) {
                rateHz = 0;
            } else if (rateHz == 0 && value == 7) {
                return "BITalino_v5.2\n";
            } else if (rateHz == 0 && (value & 0x3F) == 3) {
                chosenHz = Bitalino.RATES_HZ.get(value >> 6);
            } else if (rateHz == 0 && (value & 3) == 1 && value > 3) {
                mask = value >> 2;
                counter = 0;
                rateHz = chosenHz;
            }
            return "";
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            long word = counter << 60;
            int shift = 52;
            for (int input :
                    IntStream.range(0, 6).filter(each -> (mask >> each & 1) != 0).toArray()) {
                int bits = shift > 12 ? 10 : 6;
                shift -= bits;
                word |= (long) code(signal.applyAsDouble(input), 10) >> (10 - bits) << shift;
            }
            byte[] all =
                    ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(word).array();
            byte[] frame =
                    Arrays.copyOfRange(all, 8 - Bitalino.frameBytes(Integer.bitCount(mask)), 8);
            frame[frame.length - 1] |= (byte) Bitalino.crc(frame, 0, frame.length);
            return frame;
        }
    }

    /** A Muscle SpikerShield. */
    private static final class ShieldFirmware extends Firmware {
        private int channels = 1;

        ShieldFirmware() {
            rateHz = 10_000;
        }

        @Override
        @Nullable String obey(String command) {
            if (command.matches("c:[1-6];\n")) {
                channels = command.charAt(2) - '0';
                rateHz = 10_000.0 / channels;
            }
            return command.endsWith("\n") ? "" : null;
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            ByteBuffer frame = ByteBuffer.allocate(2 * channels);
            for (int i = 0; i < channels; i++) {
                int code = code(signal.applyAsDouble(i), 10);
                frame.put((byte) (code >> 7 | (i == 0 ? 0x80 : 0))).put((byte) (code & 0x7F));
            }
            return frame.array();
        }
    }

    private static final class OlimexFirmware extends Firmware {
        OlimexFirmware() {
            rateHz = 250;
        }

        @Override
        String obey(String command) {
            return "";
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            ByteBuffer frame =
                    ByteBuffer.allocate(Olimex.FRAME_BYTES)
                            .putShort((short) 0xA55A)
                            .put((byte) 2)
                            .put((byte) counter);
            IntStream.range(0, 6)
                    .forEach(i -> frame.putShort((short) code(signal.applyAsDouble(i), 10)));
            return frame.put((byte) 1).array();
        }
    }

    /** The example sketch. */
    private static final class LinesFirmware extends Firmware {
        LinesFirmware() {
            rateHz = 1000;
        }

        @Override
        public String configKeys() {
            return "rate = 1000\nbits = 10\n";
        }

        @Override
        String obey(String command) {
            return "";
        }

        @Override
        byte[] encode(IntToDoubleFunction signal) {
            return (code(signal.applyAsDouble(0), 10)
                            + ","
                            + code(signal.applyAsDouble(1), 10)
                            + "\n")
                    .getBytes(US_ASCII);
        }
    }
}
