package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;

/** The observers of one pipeline. More may join between calls, on the pipeline's thread. */
public final class Observers implements Observer {
    private Observer[] members;

    public Observers(Observer... members) {
        this.members = members.clone();
    }

    public void set(Observer... others) {
        members = others.clone();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        for (Observer member : members) {
            member.event(kind, channel, at, decided, value, name);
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
}
