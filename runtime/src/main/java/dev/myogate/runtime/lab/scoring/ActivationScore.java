package dev.myogate.runtime.lab.scoring;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How found activations agree with true ones. Precision, recall and F1 are shares of time. A true
 * burst is matched with the first activation that overlaps it; one that overlaps none is false.
 */
public final class ActivationScore {
    public static final List<String> COLUMNS =
            List.of(
                    "precision",
                    "recall",
                    "f1",
                    "onset_error_ms",
                    "decide_ms",
                    "bursts",
                    "missed",
                    "false",
                    "false_per_hour");

    /** An activation, in samples; it ends before {@code offset}. */
    record Detected(int onset, int offset, int decided) {}

    private final List<Double> onsetErrors = new ArrayList<>();
    private final List<Double> delays = new ArrayList<>();
    private double bothSeconds;
    private double foundSeconds;
    private double trueSeconds;
    private double restSeconds;
    private int bursts;
    private int falseCount;

    /** Scores one recording: each channel, or their joint decision if all have the same truth. */
    public static ActivationScore of(Config config, Example example) {
        Example.Opened opened = example.opener().get();
        try (FrameReader frames = opened.frames()) {
            StreamFormat format = frames.format();
            Plan plan = config.plan(format.rateHz());
            Collector collector = new Collector();
            Pipeline pipeline = new Pipeline(plan, format, collector);
            pipeline.runThrough(frames);
            int length = Math.toIntExact(pipeline.position());
            List<BitSet> truths =
                    IntStream.range(0, format.width())
                            .mapToObj(channel -> samples(opened.truth(), channel, length))
                            .toList();
            ActivationScore score = new ActivationScore();
            if (requireNonNull(plan.features()).joint() || Set.copyOf(truths).size() == 1) {
                BitSet any = new BitSet();
                truths.forEach(any::or);
                score.add(
                        collector.on(EventSlot.together(format.width())),
                        any,
                        length,
                        format.rateHz());
            } else {
                for (int channel = 0; channel < truths.size(); channel++) {
                    score.add(collector.on(channel), truths.get(channel), length, format.rateHz());
                }
            }
            return score;
        }
    }

    private static BitSet samples(Example.Truth truth, int channel, int length) {
        BitSet active = new BitSet(length);
        IntStream.range(0, length)
                .filter(sample -> truth.isActive(channel, sample))
                .forEach(active::set);
        return active;
    }

    void add(List<Detected> found, BitSet truth, int length, double rateHz) {
        trueSeconds += truth.cardinality() / rateHz;
        restSeconds += (length - truth.cardinality()) / rateHz;
        for (Detected each : found) {
            int overlap = truth.get(each.onset(), each.offset()).cardinality();
            foundSeconds += (each.offset() - each.onset()) / rateHz;
            bothSeconds += overlap / rateHz;
            falseCount += overlap == 0 ? 1 : 0;
        }
        int next = 0;
        for (int onset = truth.nextSetBit(0);
                onset >= 0;
                onset = truth.nextSetBit(truth.nextClearBit(onset))) {
            bursts++;
            while (next < found.size() && found.get(next).offset() <= onset) {
                next++;
            }
            if (next < found.size() && found.get(next).onset() < truth.nextClearBit(onset)) {
                onsetErrors.add(1000 * Math.abs(found.get(next).onset() - onset) / rateHz);
                delays.add(1000.0 * (found.get(next).decided() - onset) / rateHz);
            }
        }
    }

    public void add(ActivationScore other) {
        onsetErrors.addAll(other.onsetErrors);
        delays.addAll(other.delays);
        bothSeconds += other.bothSeconds;
        foundSeconds += other.foundSeconds;
        trueSeconds += other.trueSeconds;
        restSeconds += other.restSeconds;
        bursts += other.bursts;
        falseCount += other.falseCount;
    }

    /** Returns F1 in percent. Finding nothing where there is nothing is perfect. */
    public double f1() {
        return foundSeconds + trueSeconds == 0
                ? 100
                : 200 * bothSeconds / (foundSeconds + trueSeconds);
    }

    /** Returns a value for each of {@link #COLUMNS}. */
    public List<Number> values() {
        return List.of(
                100 * bothSeconds / foundSeconds,
                100 * bothSeconds / trueSeconds,
                f1(),
                Median.of(onsetErrors),
                Median.of(delays),
                bursts,
                bursts - delays.size(),
                falseCount,
                3600 * falseCount / restSeconds);
    }

    private static final class Collector implements Observer {
        private final Map<Integer, List<Detected>> found = new HashMap<>();

        List<Detected> on(int channel) {
            return found.computeIfAbsent(channel, key -> new ArrayList<>());
        }

        @Override
        public void event(EventSlot event) {
            List<Detected> list = on(event.channel());
            if (event.kind() == EventKind.ONSET) {
                list.add(new Detected((int) event.at(), (int) event.at(), (int) event.decided()));
            } else if (event.kind() == EventKind.OFFSET) {
                Detected open = list.remove(list.size() - 1);
                list.add(
                        new Detected(
                                open.onset(),
                                Math.max(open.onset(), (int) event.at()),
                                open.decided()));
            }
        }
    }
}
