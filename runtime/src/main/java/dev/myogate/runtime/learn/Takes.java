package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.learn.Prompt.CuePhase;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.FeatureFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Gives the cues as the samples come, and stores an unedited file for each, with the index, labels
 * and recipe that {@code train} reads. A cue is given again if the signal was lost, or once if it
 * showed no effort.
 */
public final class Takes implements SampleSink {
    static final String INDEX = "index.csv";

    private static final double MAX_LOST_SHARE = 0.2;

    /** Before each cue, so that the stages have settled when it comes. */
    private static final double LEAD_SECONDS = 0.5;

    private final List<Cue> cues;
    private final StreamFormat format;
    private final Path folder;
    private final Consumer<String> guide;
    private final TakeCheck check;
    private final boolean raw;
    private final CsvTable index = new CsvTable().row("file", "rate_hz");
    private final CsvTable labels =
            new CsvTable().row("file", "onset_s", "offset_s", "label", "effort");
    private final List<double[]> frames = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private int cue;
    private long lost;
    private boolean reminded;
    private volatile Prompt prompt;

    public Takes(
            List<Cue> cues,
            Recipe recipe,
            StreamFormat format,
            Path folder,
            Consumer<String> guide) {
        this.cues = cues;
        this.format = format;
        this.folder = folder;
        this.guide = guide;
        prompt = new Prompt(CuePhase.READY, 0, cues.size(), "", "Get ready", 0);
        Plan plan = recipe.plan(format.rateHz());
        plan.requireChannels(format.width());
        check = new TakeCheck(plan, format);
        raw = !recipe.isForEnvelopes(format.rateHz());
        OutputFiles.replace(
                RecipeChoice.fileBeside(folder.resolve(INDEX)),
                recipe.toToml(format.rateHz()).getBytes(UTF_8));
    }

    private long samples(double seconds) {
        return Math.round(seconds * format.rateHz());
    }

    @Override
    public void frame(double[] values) {
        if (isDone()) {
            return;
        }
        Cue now = cues.get(cue);
        boolean resting = now.manner() == Cue.Manner.RELAXED;
        double onset = resting ? 0 : LEAD_SECONDS, offset = onset + now.seconds();
        long length = samples(resting ? offset : offset + CueSpan.RELEASE_SECONDS);
        if (frames.size() == samples(onset)) {
            tell(CuePhase.HOLD, now.label(), now.instruction(), now.seconds());
        } else if (frames.size() == samples(offset)) {
            String next = cue + 1 < cues.size() ? cues.get(cue + 1).label() : "";
            tell(CuePhase.RELAX, next, next.isEmpty() ? "Relax" : "Relax. Next: " + next, 0);
        }
        double[] frame = Arrays.copyOf(values, format.width());
        frames.add(frame);
        lost += Arrays.stream(frame).allMatch(StreamFormat::isMeasured) ? 0 : 1;
        if (lost > MAX_LOST_SHARE * (double) length) {
            tell(
                    CuePhase.AGAIN,
                    now.label(),
                    "The signal was lost. Relax, and check the sensor; this step will start again",
                    0);
            restart();
        } else if (frames.size() == length) {
            finish(now, onset, offset);
            restart();
        }
    }

    private void tell(CuePhase phase, String gesture, String text, double seconds) {
        prompt = new Prompt(phase, cue + 1, cues.size(), gesture, text, seconds);
        guide.accept(prompt.message());
    }

    /** Returns the latest prompt. Any thread may ask. */
    Prompt prompt() {
        return prompt;
    }

    private void finish(Cue now, double onset, double offset) {
        if (now.manner() == Cue.Manner.RELAXED) {
            doubts.addAll(check.checkElectrodes(frames, raw));
        } else if (!check.showsEffort(frames, (onset + offset) / 2, offset)) {
            if (reminded) {
                throw new InputException(
                        quote(now.label()),
                        "twice it hardly differed from rest",
                        "check that an electrode lies over its muscle, and begin again");
            }
            reminded = true;
            tell(CuePhase.AGAIN, now.label(), "No effort was seen. Once more, and stronger", 0);
            return;
        }
        reminded = false;
        store(now, onset, offset);
        cue++;
    }

    /** A cue is never begun during a gap. */
    @Override
    public void gap(long count) {
        double[] missing = new double[format.width()];
        Arrays.fill(missing, Double.NaN);
        for (long i = 0; i < count && !frames.isEmpty(); i++) {
            frame(missing);
        }
    }

    @Override
    public void flush() {}

    private void restart() {
        frames.clear();
        lost = 0;
    }

    private void store(Cue now, double onset, double offset) {
        String name = String.format(Locale.ROOT, "take-%03d.csv", cue + 1);
        FeatureFile file = new FeatureFile(folder.resolve(name), format.names(), format.rateHz());
        for (int i = 0; i < frames.size(); i++) {
            file.window(i - 1, frames.get(i));
        }
        file.publish();
        labels.row(
                        name,
                        plain(onset),
                        plain(offset),
                        now.label(),
                        now.manner().name().toLowerCase(Locale.ROOT))
                .write(LabelledIndex.labelsOf(folder.resolve(INDEX)));
        index.row(name, plain(format.rateHz())).write(folder.resolve(INDEX));
    }

    public boolean isDone() {
        return cue == cues.size();
    }

    /** Returns what was amiss with electrodes that could still be used. */
    public List<String> doubts() {
        return doubts;
    }
}
