package dev.myogate.runtime.catalog;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.stream.Source;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A checked {@code [source]} table. Nothing is opened until a source is made from it.
 *
 * @param reading what the config says that bears on reading a file: at least its rate, or NaN
 * @param fullScale the full scale that the config states or implies, or NaN
 * @param settings its keys, defaults included
 */
public record SourcePlan(
        String description,
        ReadOptions reading,
        double fullScale,
        Map<String, Object> settings,
        Supplier<Source> maker) {
    /** Returns the plan of a sensor that tells its rate only once it is connected. */
    public SourcePlan withRateUnknown() {
        return new SourcePlan(description, ReadOptions.of(Double.NaN), fullScale, settings, maker);
    }

    /** Returns the plan with some channels left out of those that a replay reads. */
    public SourcePlan notReading(Predicate<String> aside) {
        if (reading.channels().isEmpty()) {
            return this;
        }
        ReadOptions fewer =
                new ReadOptions(
                        reading.rateHz(),
                        reading.fallbackRateHz(),
                        reading.channels().stream().filter(aside.negate()).toList(),
                        reading.delimiter(),
                        reading.encoding(),
                        reading.switches(),
                        reading.spelling(),
                        reading.progress());
        return new SourcePlan(description, fewer, fullScale, settings, maker);
    }

    /** Returns the rate, or the likeliest one if only the sensor can tell. No port is opened. */
    public double likelyRateHz() {
        try (Source source = maker.get()) {
            return source.rateHz();
        }
    }

    /** Returns how many channels the config asks for, or 0 if it leaves that to the source. */
    public int statedChannels() {
        Object stated = settings.getOrDefault("channels", settings.getOrDefault("inputs", 0));
        return stated instanceof List<?> list ? list.size() : ((Number) stated).intValue();
    }
}
