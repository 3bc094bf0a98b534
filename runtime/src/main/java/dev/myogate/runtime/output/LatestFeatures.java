package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The newest rows of features, for another thread. */
final class LatestFeatures {
    private final Supplier<Plan> plans;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile List<String> channels = List.of();
    private double[] values = {};
    private long last;

    LatestFeatures(Supplier<Plan> plans) {
        this.plans = plans;
    }

    void begin(StreamFormat format) {
        channels = format.names();
    }

    void putChannel(long lastSample, int channel, double[] row) {
        put(lastSample, channel, channels.size(), row);
    }

    void putWhole(long lastSample, double[] row) {
        put(lastSample, 0, 1, row);
    }

    /**
     * Takes one of so many equal parts of a row. A reader at work costs a row, and never a wait.
     */
    private void put(long lastSample, int part, int parts, double[] row) {
        if (lock.tryLock()) {
            try {
                values =
                        values.length == parts * row.length
                                ? values
                                : new double[parts * row.length];
                if (lastSample != last) {
                    Arrays.fill(values, Double.NaN);
                }
                System.arraycopy(row, 0, values, part * row.length, row.length);
                last = lastSample;
            } finally {
                lock.unlock();
            }
        }
    }

    Map<String, Object> toJson() {
        double[] copy;
        long sample;
        lock.lock();
        try {
            copy = values.clone();
            sample = last;
        } finally {
            lock.unlock();
        }
        Plan plan = plans.get();
        List<String> names =
                plan.features() == null
                        ? List.of()
                        : JointRow.names(plan.features().set(), channels);
        if (copy.length == 0 || names.size() != copy.length) {
            return Map.of();
        }
        Map<String, Object> row = Json.object("time_s", (sample + 1) / plan.rateHz());
        IntStream.range(0, copy.length)
                .forEach(i -> row.put(names.get(i), Numbers.toDigits(copy[i], 6)));
        return row;
    }
}
