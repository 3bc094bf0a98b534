package dev.myogate.runtime.report.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The samples from one index up to another. A list of them is in order, and none overlap. */
record SampleSpan(long from, long to) {
    long length() {
        return Math.max(0, to - from);
    }

    boolean holds(long sample) {
        return sample >= from && sample < to;
    }

    /** Returns what it shares with another, which may have no length. */
    SampleSpan and(SampleSpan other) {
        return new SampleSpan(Math.max(from, other.from), Math.min(to, other.to));
    }

    SampleSpan widened(long margin) {
        return new SampleSpan(from - margin, to + margin);
    }

    /** Returns the parts of some spans that lie in this one. */
    List<SampleSpan> partsOf(List<SampleSpan> spans) {
        return touching(spans, span -> span).stream().map(this::and).toList();
    }

    /** Returns those of some things, in order and not overlapping, that reach into this span. */
    <T> List<T> touching(List<T> things, Function<T, SampleSpan> spanOf) {
        int first = 0;
        for (int end = things.size(); first < end; ) {
            int middle = (first + end) >>> 1;
            if (spanOf.apply(things.get(middle)).to <= from) {
                first = middle + 1;
            } else {
                end = middle;
            }
        }
        int last = first;
        while (last < things.size() && spanOf.apply(things.get(last)).from < to) {
            last++;
        }
        return things.subList(first, last);
    }

    /** Returns what is left of it without some spans, which may overlap and be in any order. */
    List<SampleSpan> without(Stream<SampleSpan> holes) {
        List<SampleSpan> left = new ArrayList<>();
        long start = from;
        for (SampleSpan hole : holes.sorted(Comparator.comparingLong(SampleSpan::from)).toList()) {
            left.add(new SampleSpan(start, Math.min(to, hole.from)));
            start = Math.max(start, hole.to);
        }
        left.add(new SampleSpan(start, to));
        left.removeIf(span -> span.length() == 0);
        return left;
    }

    static List<SampleSpan> common(List<SampleSpan> some, List<SampleSpan> others) {
        return some.stream().flatMap(span -> span.partsOf(others).stream()).toList();
    }

    static long total(List<SampleSpan> spans) {
        return spans.stream().mapToLong(SampleSpan::length).sum();
    }
}
