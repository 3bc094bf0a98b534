package dev.myogate.runtime.config;

import dev.myogate.drivers.store.Recorder;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A checked {@code [recording]} table.
 *
 * @param folder null if the config names none
 * @param eventsInPause whether events are stored while the recording is stopped
 */
public record RecordingPlan(
        boolean enabled, @Nullable Path folder, Recorder.Retention policy, boolean eventsInPause) {

    private static final Key<Boolean> ENABLED =
            Key.flag(
                            "enabled",
                            "Whether `run` records samples. If not, it stores events only when it is given a folder")
                    .byDefault(true);
    private static final Key<Path> FOLDER =
            Key.path("folder", "Where the files go. `--out` overrides it")
                    .optional("`./recordings`");
    private static final Key<Boolean> PAUSED =
            Key.flag("paused", "Whether recording waits to be started from the page")
                    .byDefault(false);
    private static final Key<Boolean> EVENTS_IN_PAUSE =
            Key.flag(
                            "events_in_pause",
                            "Whether `events.csv` goes on while the recording is stopped. Outputs get the events either way")
                    .implying(true);
    private static final Key<Length> ROTATE =
            Key.period("rotate", new Range(1, Double.POSITIVE_INFINITY), "The length of a file")
                    .byDefault("1 h");
    private static final Key<Integer> KEEP =
            Key.whole(
                            "keep",
                            new Range(1, Integer.MAX_VALUE),
                            "How many files' worth of recording stays in the folder, at `rotate` each. Older files are deleted, those of earlier runs too")
                    .optional("all");

    static final Keys KEYS = Keys.of(ENABLED, FOLDER, PAUSED, EVENTS_IN_PAUSE, ROTATE, KEEP);

    /** Returns the table with its defaults filled in, and its folder made absolute. */
    static Table complete(Table table) {
        return table.expect(KEYS).located(FOLDER);
    }

    static RecordingPlan read(Table keys, double rateHz) {
        int rotate = keys.get(ROTATE).samplesAt(rateHz);
        return new RecordingPlan(
                keys.get(ENABLED),
                keys.has(FOLDER) ? keys.get(FOLDER) : null,
                new Recorder.Retention(rotate / rateHz, keys.get(KEEP, 0), keys.get(PAUSED)),
                keys.get(EVENTS_IN_PAUSE));
    }
}
