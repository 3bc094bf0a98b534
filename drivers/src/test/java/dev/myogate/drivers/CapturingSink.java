package dev.myogate.drivers;

import dev.myogate.drivers.stream.SampleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes down what a source delivers: a frame as its values, a gap as "gap N". */
public final class CapturingSink implements SampleSink {
    public final List<String> items = new ArrayList<>();
    public long lost;

    @Override
    public void frame(double[] values) {
        items.add(Arrays.toString(values).replaceAll("\\.0\\b", ""));
    }

    @Override
    public void gap(long frames) {
        lost += frames;
        items.add("gap " + frames);
    }

    @Override
    public void flush() {}
}
