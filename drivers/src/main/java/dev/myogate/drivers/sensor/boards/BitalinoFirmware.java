package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A BITalino (r)evolution with firmware 5.2. */
public final class BitalinoFirmware extends Firmware {
    private int chosenHz = 1000;
    private int mask;

    @Override
    protected String obey(String command) {
        int value = command.charAt(0);
        if (value == 0xFF || (value == 0 && rateHz() > 0)) {
            streamAt(0);
        } else if (rateHz() == 0 && value == 7) {
            return "BITalino_v5.2\n";
        } else if (rateHz() == 0 && (value & 0x3F) == 3) {
            chosenHz = Bitalino.RATES_HZ.get(value >> 6);
        } else if (rateHz() == 0 && (value & 3) == 1 && value > 3) {
            mask = value >> 2;
            resetCounter();
            streamAt(chosenHz);
        }
        return "";
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        long word = counter() << 60;
        int shift = 52;
        for (int input : IntStream.range(0, 6).filter(each -> (mask >> each & 1) != 0).toArray()) {
            int bits = shift > 12 ? 10 : 6;
            shift -= bits;
            word |= (long) code(signal.applyAsDouble(input), 10) >> (10 - bits) << shift;
        }
        byte[] all = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(word).array();
        byte[] frame = Arrays.copyOfRange(all, 8 - Bitalino.frameBytes(Integer.bitCount(mask)), 8);
        frame[frame.length - 1] |= (byte) Bitalino.crc(frame, 0, frame.length);
        return frame;
    }
}
