package dev.myogate.drivers.store;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.support.LogThrottle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.tinylog.Logger;

/**
 * Deletes the oldest recordings once the folder holds more than {@code keep} full files' worth. A
 * short file counts by its length, so restarts push nothing out, and one without signal counts for
 * nothing.
 */
final class Pruner {

    private record OlderFile(Path path, double share) {}

    private final Recorder.Retention policy;
    private final Deque<OlderFile> older = new ArrayDeque<>();
    private final LogThrottle log = new LogThrottle("");

    Pruner(Recorder.Retention policy) {
        this.policy = policy;
    }

    /** Looks at the files that came before a new one. */
    void survey(Path folder, int newest) {
        older.clear();
        try {
            if (policy.keep() > 0) {
                for (Path file : RawFiles.in(folder).headMap(newest).values()) {
                    older.add(new OlderFile(file, share(RawFiles.secondsOfSignal(file))));
                }
            }
        } catch (IOException e) {
            failed(e);
        }
    }

    /** Makes room for the newest file, which holds signal and is now so long. */
    void prune(double newestSeconds) {
        try {
            while (isOverfull(share(newestSeconds))) {
                Path oldest = older.remove().path();
                if (Files.deleteIfExists(oldest)) {
                    Logger.info("{}: deleted, as recording.keep is {}", oldest, policy.keep());
                }
            }
        } catch (IOException e) {
            failed(e);
        }
    }

    private boolean isOverfull(double newest) {
        double held = newest;
        for (OlderFile file : older) {
            held += file.share();
        }
        return !older.isEmpty() && held > policy.keep();
    }

    /** No file counts as more than one, so the newest {@code keep} always stay. */
    private double share(double seconds) {
        return Math.min(1, seconds / policy.rotateSeconds());
    }

    private void failed(IOException e) {
        log.warn(
                "an old recording could not be deleted",
                ": " + e.getMessage(),
                "check the folder's owner and mode");
    }
}
