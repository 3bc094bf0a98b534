package dev.myogate.runtime.acquire;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.settings.Spelling;
import java.util.function.Consumer;

/**
 * Watches a spare channel on the source's thread, and tells of an edge before its frame goes on.
 */
public final class ChannelTrigger implements SampleSink {
    private final int channel;
    private final double threshold;
    private final double rateHz;
    private final EdgeFinder edges;
    private final Consumer<String> marker;
    private long position;
    private boolean known;
    private boolean high;

    public ChannelTrigger(TriggerRule rule, StreamFormat format, Consumer<String> marker) {
        channel = format.names().indexOf(rule.channel());
        if (channel < 0) {
            throw new InputException(
                    "trigger.channel",
                    "the source has no channel " + quote(rule.channel()),
                    Spelling.remedy(rule.channel(), format.names()));
        }
        threshold = rule.threshold();
        rateHz = format.rateHz();
        edges = new EdgeFinder(rule);
        this.marker = marker;
    }

    @Override
    public void frame(double[] values) {
        position++;
        if (Double.isNaN(values[channel])) {
            return;
        }
        boolean level = values[channel] >= threshold;
        String text = (known && level != high) ? edges.changed(level, position / rateHz) : null;
        known = true;
        high = level;
        if (text != null) {
            marker.accept(text);
        }
    }

    @Override
    public void gap(long frames) {
        position += frames;
    }

    @Override
    public void flush() {}
}
