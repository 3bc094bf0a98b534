package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.Decoded;
import dev.myogate.drivers.FakeClock;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models of the chips at the level of their bits and registers. */
final class ChipModels {
    private ChipModels() {}

    /**
     * An MCP3x08 follows the bits: a start bit anywhere, the mode, the input, a pause, a 0, the
     * result.
     */
    static UnaryOperator<byte[]> mcp(
            int bits, java.util.function.IntUnaryOperator codeOfModeAndInput) {
        return bytes -> {
            String in =
                    IntStream.range(0, 8 * bytes.length)
                            .mapToObj(i -> "" + (bytes[i / 8] >> (7 - i % 8) & 1))
                            .collect(Collectors.joining());
            int start = in.indexOf('1');
            int code =
                    codeOfModeAndInput.applyAsInt(
                            Integer.parseInt(in.substring(start + 1, start + 5), 2));
            String out =
                    "1".repeat(start + 6)
                            + "0"
                            + Integer.toBinaryString(code | 1 << bits).substring(1)
                            + "0".repeat(24);
            byte[] reply = new byte[bytes.length];
            IntStream.range(0, reply.length)
                    .forEach(
                            i ->
                                    reply[i] =
                                            (byte)
                                                    Integer.parseInt(
                                                            out.substring(8 * i, 8 * i + 8), 2));
            return reply;
        };
    }

    /** An ADS1115 whose clock is 10% slow. A running conversion ends on its old settings. */
    static final class Ads1115 implements ModelBuses.I2cChip {
        private static final int[] RATES_HZ = {8, 16, 32, 64, 128, 250, 475, 860};

        /** By the config's input code. */
        final double[] volts = {0.5, 0, 0, 0, 1.65, -0.025, 1, 3};

        private final FakeClock clock;
        int config;
        private int pointer;
        private int result;
        private int converting;
        private long doneAt;

        /** An earlier user has left it converting A3, slowly and for ever. */
        Ads1115(FakeClock clock) {
            this.clock = clock;
            config = 0x7203;
            result = 24_000;
            begin(clock.now);
        }

        void brownOut() {
            config = 0x0583;
            doneAt = Long.MAX_VALUE;
        }

        private void begin(long at) {
            converting = config;
            doneAt = at + (long) (1.1e9 / RATES_HZ[config >> 5 & 7]);
        }

        private void catchUp() {
            while (doneAt <= clock.now) {
                result =
                        (int)
                                Math.round(
                                        volts[converting >> 12 & 7]
                                                / Ads1x15.RANGES_VOLTS.get(converting >> 9 & 7)
                                                * 32_768);
                if ((config & 0x100) == 0) {
                    begin(doneAt);
                } else {
                    doneAt = Long.MAX_VALUE;
                }
            }
        }

        @Override
        public void write(byte[] bytes) {
            catchUp();
            pointer = bytes[0];
            if (bytes.length == 3 && pointer == 1) {
                config = (bytes[1] & 0x7F) << 8 | (bytes[2] & 0xFF);
                if (doneAt == Long.MAX_VALUE && (bytes[1] < 0 || (config & 0x100) == 0)) {
                    begin(clock.now);
                }
            }
        }

        @Override
        public int readWord() {
            catchUp();
            return pointer == 0 ? result : config | (doneAt == Long.MAX_VALUE ? 0x8000 : 0);
        }
    }

    /** An ADS1299, which ignores its registers while it streams, as it does after a reset. */
    static final class Ads1299 implements UnaryOperator<byte[]> {
        final int[] registers = new int[0x18];
        boolean streaming = true;
        boolean converting;

        @Override
        public byte[] apply(byte[] in) {
            byte[] out = new byte[in.length];
            int command = in[0] & 0xFF;
            if (command == 0x06) {
                Arrays.fill(registers, 0x61);
                registers[0] = 0x3E;
            }
            streaming = command == 0x06 || command == 0x10 || (streaming && command != 0x11);
            converting = command == 0x08 || (converting && command != 0x0A && command != 0x06);
            if (converting && (streaming ? command == 0 : command == 0x12)) {
                System.arraycopy(
                        Decoded.hex("C0 10 00  00 11 7A  FF EE 86  7F FF FF"),
                        0,
                        out,
                        streaming ? 0 : 1,
                        12);
            }
            for (int i = 0; !streaming && command >= 0x20 && i <= in[1]; i++) {
                if (command >= 0x40) {
                    registers[(command & 0x1F) + i] = in[2 + i] & 0xFF;
                } else {
                    out[2 + i] = (byte) registers[(command & 0x1F) + i];
                }
            }
            return out;
        }
    }
}
