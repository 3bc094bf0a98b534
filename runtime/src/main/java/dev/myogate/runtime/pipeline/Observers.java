package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;

/** The observers of one pipeline, in their order. Any thread may add or remove one. */
public final class Observers implements Observer {
    private volatile Observer[] members;

    public Observers(Observer... members) {
        this.members = members.clone();
    }

    public synchronized void add(Observer member) {
        Observer[] more = Arrays.copyOf(members, members.length + 1);
        more[members.length] = member;
        members = more;
    }

    public synchronized void remove(Observer member) {
        members =
                Arrays.stream(members)
                        .filter(other -> !other.equals(member))
                        .toArray(Observer[]::new);
    }

    @Override
    public void event(EventSlot event) {
        for (Observer member : members) {
            member.event(event);
        }
    }

    @Override
    public void frame(long index, double[] values) {
        for (Observer member : members) {
            member.frame(index, values);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (Observer member : members) {
            member.signal(first, block, frames);
        }
    }

    @Override
    public void lost(long first, long frames) {
        for (Observer member : members) {
            member.lost(first, frames);
        }
    }

    @Override
    public void features(long last, int channel, double[] row) {
        for (Observer member : members) {
            member.features(last, channel, row);
        }
    }

    @Override
    public void window(long last, double[] row) {
        for (Observer member : members) {
            member.window(last, row);
        }
    }

    @Override
    public void scores(long last, int channel, double[] scores) {
        for (Observer member : members) {
            member.scores(last, channel, scores);
        }
    }

    @Override
    public void decision(long last, int label, double confidence) {
        for (Observer member : members) {
            member.decision(last, label, confidence);
        }
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        for (Observer member : members) {
            member.quality(at, channel, state, gauges);
        }
    }

    @Override
    public void finished(String part) {
        for (Observer member : members) {
            member.finished(part);
        }
    }
}
