package dev.myogate.runtime.record;

import dev.myogate.drivers.store.DurableLog;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;

/** Stores what is new in a stream's timeline, on the thread that stores its samples. */
final class TimelineLog implements AutoCloseable {
    private final Timeline timeline;
    private final DurableLog log;
    private final TimeMap.KnotSink knots;
    private int readings;
    private boolean failing;

    TimelineLog(StoragePlan plan, Timeline timeline) {
        this.timeline = timeline;
        log =
                new DurableLog(
                        plan.disk(),
                        plan.folder(),
                        TimelineFile.name(plan.run()),
                        TimelineFile.HEADER,
                        "times");
        knots =
                (sample, seconds, rateHz, joined) ->
                        log.append(TimelineFile.row(sample, seconds, rateHz, joined));
    }

    /** Returns whether the link to UTC has news, which may date earlier samples otherwise. */
    boolean store() {
        int before = readings;
        for (; readings < timeline.link().size(); readings++) {
            log.append(TimelineFile.row(timeline.link().reading(readings)));
        }
        timeline.map().tellNews(knots);
        boolean news = readings > before, committed = log.commit();
        if (committed && failing) {
            // The disk may be another one, whose file lacks what went before.
            readings = 0;
            timeline.map().retell();
        }
        failing = !committed;
        return news;
    }

    @Override
    public void close() {
        log.close();
    }
}
