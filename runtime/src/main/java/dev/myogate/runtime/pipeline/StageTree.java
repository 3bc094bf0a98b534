package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The running stages. Each tap grows the branch that it needs, and branches share equal steps. */
final class StageTree<B> {
    /** Takes one step's output in the signal's unit, and may overwrite it. */
    interface Tap {
        void accept(double[][] block, int frames);
    }

    private final Blocks<B> blocks;
    private final int channels;
    private final double[][] tapped;
    private final Junction root;
    private final Observer observer;
    private final Map<String, Integer> typeCounts = new HashMap<>();

    StageTree(Blocks<B> blocks, List<Channel> sourceChannels, Observer observer) {
        this.observer = observer;
        this.blocks = blocks;
        channels = sourceChannels.size();
        tapped = new double[channels][Blocks.FRAMES];
        root =
                new Junction(
                        sourceChannels.stream()
                                .mapToInt(channel -> FixedPoint.exponentFor(channel.fullScale()))
                                .toArray());
    }

    void tap(@Nullable Step last, Tap tap) {
        Junction node = root;
        for (Step step : Step.path(last)) {
            node = node.follow(step);
        }
        node.taps.add(tap);
    }

    void process(double[][] block, int frames) {
        blocks.load(block, root.block, frames, root.exponents);
        root.deliver(frames);
    }

    /** Delivers what look-ahead held back, and starts afresh. */
    void drainAndReset() {
        root.drainAndReset();
    }

    long saturations() {
        return blocks.saturations() + root.saturations();
    }

    /** A signal and its users. The loops count, because an iterator would be an allocation. */
    private final class Junction {
        final B block = blocks.create(channels);
        final int[] exponents;
        final List<Tap> taps = new ArrayList<>();
        final List<Branch> branches = new ArrayList<>();

        Junction(int[] exponents) {
            this.exponents = exponents;
        }

        Junction follow(Step step) {
            for (Branch branch : branches) {
                if (branch.settings.equals(step.settings())) {
                    return branch.output;
                }
            }
            Branch branch = new Branch(step, exponents);
            branches.add(branch);
            return branch.output;
        }

        void deliver(int frames) {
            for (int i = 0; i < taps.size(); i++) {
                blocks.store(block, tapped, frames, exponents);
                taps.get(i).accept(tapped, frames);
            }
            for (int i = 0; i < branches.size(); i++) {
                Branch branch = branches.get(i);
                blocks.copy(block, branch.output.block, frames);
                observer.finished(Observer.HANDLING);
                int written = branch.kernel.process(branch.output.block, frames);
                observer.finished(branch.name);
                branch.output.deliver(written);
            }
        }

        void drainAndReset() {
            for (int i = 0; i < branches.size(); i++) {
                Branch branch = branches.get(i);
                int frames;
                while ((frames = branch.kernel.drain(branch.output.block)) > 0) {
                    branch.output.deliver(frames);
                }
                branch.kernel.reset();
                branch.output.drainAndReset();
            }
        }

        long saturations() {
            long count = 0;
            for (int i = 0; i < branches.size(); i++) {
                count +=
                        branches.get(i).kernel.saturations() + branches.get(i).output.saturations();
            }
            return count;
        }
    }

    private final class Branch {
        final Map<String, Object> settings;
        final String name;
        final Kernel<B> kernel;
        final Junction output;

        Branch(Step step, int[] inputExponents) {
            settings = step.settings();
            int count = typeCounts.merge(step.type(), 1, Integer::sum);
            name = count == 1 ? step.type() : step.type() + " " + count;
            kernel = blocks.kernel(step.stage(), inputExponents);
            output =
                    new Junction(
                            Arrays.stream(inputExponents)
                                    .map(
                                            exponent ->
                                                    step.stage() instanceof FixedStage fixed
                                                            ? fixed.outputExponent(exponent)
                                                            : exponent)
                                    .toArray());
        }
    }
}
