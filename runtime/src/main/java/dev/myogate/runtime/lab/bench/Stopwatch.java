package dev.myogate.runtime.lab.bench;

import dev.myogate.runtime.pipeline.Observer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Charges the time between one part's end and the next one's to that next part. */
final class Stopwatch implements Observer {
    private final Map<String, long[]> nanos = new LinkedHashMap<>();
    private long last = System.nanoTime();

    @Override
    public void finished(String part) {
        long now = System.nanoTime();
        nanos.computeIfAbsent(part, first -> new long[1])[0] += now - last;
        last = now;
    }

    void restart() {
        nanos.values().forEach(sum -> sum[0] = 0);
        last = System.nanoTime();
    }

    /** Returns each part's share of a length of time, in the order in which they first ran. */
    Map<String, Double> sharesOf(double seconds) {
        Map<String, Double> shares = new LinkedHashMap<>();
        nanos.forEach((part, sum) -> shares.put(part, sum[0] / 1e9 / seconds));
        return shares;
    }
}
