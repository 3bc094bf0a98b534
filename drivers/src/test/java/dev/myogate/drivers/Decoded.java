package dev.myogate.drivers;

import dev.myogate.drivers.sensor.DecodedFrames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Writes down what a decoder finds, as "counter: counts" or "lost N". */
public final class Decoded implements DecodedFrames {
    public final List<String> items = new ArrayList<>();

    public static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    @Override
    public void frame(int counter, int[] counts) {
        items.add((counter == NO_COUNTER ? "" : counter + ": ") + Arrays.toString(counts));
    }

    @Override
    public void lost(int frames) {
        items.add("lost " + frames);
    }
}
