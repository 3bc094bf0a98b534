package dev.myogate.runtime.pipeline;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;

/** Each channel's quietest rest in a whole recording, for a second pass to begin from. */
public final class QuietestRest {
    private static final double LOOK_SECONDS = 0.5;

    /** A second of it; less may be a lull in a contraction, or a lead that went quiet. */
    private static final int ENOUGH_BLOCKS = 10;

    private final double[][][] blocks;
    private final double[] levels;

    /** Reads the recording to its end. */
    public QuietestRest(Plan plan, StreamFormat format, FrameReader frames) {
        blocks = new double[format.width()][0][];
        levels = new double[format.width()];
        Pipeline pipeline = new Pipeline(plan, format, new Observer() {});
        Window window = requireNonNull(pipeline.window());
        long every = Math.round(LOOK_SECONDS * format.rateHz());
        for (double[] frame = new double[format.width()]; frames.read(frame); ) {
            pipeline.frame(frame);
            if (pipeline.position() % every == 0) {
                pipeline.flush();
                look(window);
            }
        }
        pipeline.flush();
        look(window);
    }

    private void look(Window window) {
        for (int channel = 0; channel < levels.length; channel++) {
            double level = window.restingEnergy(channel);
            boolean hasEnough = blocks[channel].length >= ENOUGH_BLOCKS;
            if (level > 0 && (!hasEnough || level < levels[channel])) {
                double[][] rest = window.rest(channel);
                if (rest.length >= Math.min(ENOUGH_BLOCKS, blocks[channel].length)) {
                    blocks[channel] = rest;
                    levels[channel] = level;
                }
            }
        }
    }

    /** Gives it to a pipeline of the same plan that has had no samples yet. */
    public void giveTo(Pipeline pipeline) {
        for (int channel = 0; channel < blocks.length; channel++) {
            requireNonNull(pipeline.window()).assumeRest(channel, blocks[channel]);
        }
    }
}
