package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tinylog.Logger;

/** A recording in memory, indexed [channel][sample]. Frames that lack a value are left out. */
public final class LoadedRecording {
    public static final int MAX_VALUES = 20_000_000;

    private final String name;
    private final StreamFormat format;
    private final double[][] samples;

    public LoadedRecording(String name, StreamFormat format, double[][] samples) {
        this.name = name;
        this.format = format;
        this.samples = samples;
    }

    /** Reads and closes a recording, which may hold so many values at most. */
    public static LoadedRecording read(String name, Recording recording, long mostValues) {
        try (recording) {
            StreamFormat format = recording.format();
            long length = recording.summary().samples();
            if (length * format.width() > mostValues) {
                throw new InputException(
                        name,
                        "this makes more than " + MAX_VALUES + " values to hold in memory",
                        "give a few minutes, or fewer --channels");
            }
            double[][] samples = new double[format.width()][(int) length];
            double[] frame = new double[format.width()];
            int kept = 0;
            while (kept < length && recording.read(frame)) {
                for (int channel = 0; channel < frame.length; channel++) {
                    samples[channel][kept] = frame[channel];
                }
                kept += Arrays.stream(frame).allMatch(StreamFormat::isMeasured) ? 1 : 0;
            }
            if (kept < length) {
                Logger.warn(
                        "{}: {} of {} frames lack a value, and are left out",
                        name,
                        length - kept,
                        length);
            }
            return new LoadedRecording(name, format, samples).first(kept);
        }
    }

    public String name() {
        return name;
    }

    public StreamFormat format() {
        return format;
    }

    public int length() {
        return samples[0].length;
    }

    public double[] channel(int channel) {
        return samples[channel];
    }

    /** Returns one channel as a recording of its own. */
    public LoadedRecording only(int channel) {
        return new LoadedRecording(
                name,
                new StreamFormat(format.rateHz(), List.of(format.channels().get(channel))),
                new double[][] {samples[channel]});
    }

    LoadedRecording first(int count) {
        return count >= length() ? this : map(trace -> Arrays.copyOf(trace, count));
    }

    public LoadedRecording map(UnaryOperator<double[]> change) {
        return new LoadedRecording(
                name, format, Arrays.stream(samples).map(change).toArray(double[][]::new));
    }

    /** Returns the signal that a plan makes of it. */
    public LoadedRecording through(Plan plan) {
        double[][] output = new double[samples.length][length()];
        Pipeline pipeline =
                new Pipeline(
                        plan,
                        format,
                        new Observer() {
                            @Override
                            public void signal(long first, double[][] block, int frames) {
                                for (int channel = 0; channel < block.length; channel++) {
                                    System.arraycopy(
                                            block[channel],
                                            0,
                                            output[channel],
                                            (int) first,
                                            frames);
                                }
                            }
                        });
        double[] frame = new double[samples.length];
        for (int i = 0; i < length(); i++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = samples[channel][i];
            }
            pipeline.frame(frame);
        }
        pipeline.finish();
        return new LoadedRecording(name, format, output);
    }

    /** Returns the signal after a step and those that lead to it. */
    LoadedRecording through(Step last, Arithmetic arithmetic) {
        return through(Plan.of(format.rateHz(), arithmetic, last));
    }
}
