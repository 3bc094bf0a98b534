package dev.myogate.drivers.store;

import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.edf.RecordBuilder;
import dev.myogate.drivers.stream.SampleSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Stores a stream as numbered BDF+ files. It waits for the disk, so it needs a thread of its own. A
 * record that could not be stored is tried again in a new file, for as long as the caller allows.
 */
public final class Recorder implements SampleSink {
    /**
     * When files end and how many stay.
     *
     * @param rotateSeconds the length from which a file is ended
     * @param keep how many full files' worth the folder keeps, or 0 for all
     * @param paused whether it waits to be started
     */
    public record Retention(double rotateSeconds, int keep, boolean paused) {
        public Retention(double rotateSeconds, int keep) {
            this(rotateSeconds, keep, false);
        }
    }

    private static final double MAX_OUTAGE_SECONDS = 60;

    private final Disk disk;
    private final Folder folder;
    private final BdfLayout layout;
    private final Retention policy;
    private final BooleanSupplier tryAgain;
    private final RecordBuilder builder;
    private final DiskFaults faults = new DiskFaults("samples");
    private final Pruner pruner;
    private final HeaderDates dates;
    private final double[] nothing;
    private final long maxOutage;
    private @Nullable RawFile file;
    private boolean fileHoldsSignal;
    private int number;
    private long stored;

    /** The length of the present outage beyond what was stored of it. */
    private long skipped;

    private boolean inLongOutage;
    private boolean paused;
    private volatile boolean backlogged;

    /**
     * Prepares to record.
     *
     * @param tryAgain is asked after a failure; it should wait a moment before it says yes
     */
    public Recorder(
            Disk disk,
            Folder folder,
            BdfLayout layout,
            Retention policy,
            BooleanSupplier tryAgain) {
        this.disk = disk;
        this.folder = folder;
        this.layout = layout;
        this.policy = policy;
        this.tryAgain = tryAgain;
        builder = new RecordBuilder(layout);
        pruner = new Pruner(policy);
        dates = new HeaderDates(disk, layout);
        nothing = new double[layout.format().width()];
        Arrays.fill(nothing, Double.NaN);
        maxOutage = (long) (MAX_OUTAGE_SECONDS * layout.format().rateHz());
    }

    @Override
    public void frame(double[] values) {
        if (!layout.format().anyMeasured(values)) {
            gap(1);
            return;
        }
        if (paused) {
            skipped++;
            stored++;
            return;
        }
        builder.skip(skipped);
        skipped = 0;
        inLongOutage = false;
        add(values);
    }

    @Override
    public void gap(long frames) {
        long left = frames;
        for (; left > 0 && !inLongOutage; left--) {
            add(nothing);
            if (builder.lostRun() > maxOutage) {
                endFile();
                inLongOutage = true;
            }
        }
        skipped += left;
    }

    private void add(double[] frame) {
        // Not before a sample needs the next file, so that the last annotations find this one open.
        if (file != null
                && builder.recordStart() - file.first()
                        >= Math.round(policy.rotateSeconds() * layout.format().rateHz())) {
            closeFile();
        }
        if (builder.add(frame)) {
            store();
        }
    }

    /**
     * Adds an annotation whose time and length are in samples. In a pause it waits for the next
     * file.
     */
    public void annotate(long at, long length, String text) {
        builder.annotate(at, length, text);
        backlogged = !builder.hasRoomForNotes();
    }

    /** Returns whether so many annotations wait that no more should come. Any thread may ask. */
    public boolean isBacklogged() {
        return backlogged;
    }

    /** Ends the file and passes over what comes; or goes on, in a new file. */
    public void pause(boolean pause) {
        if (pause && !paused) {
            if (builder.hasNotes()) {
                markEndOfOutage();
            }
            endFile();
            inLongOutage = true;
        }
        paused = pause;
    }

    /** Gives the files so far the dates that the layout now tells. */
    public void redate() {
        dates.correct();
    }

    public boolean isPaused() {
        return paused;
    }

    /** Returns whether the last attempt to store failed. Any thread may ask. */
    public boolean isFailing() {
        return faults.isFailing();
    }

    @Override
    public void flush() {}

    /** Stores what is left, and closes the file. */
    public void finish() {
        if (!paused || builder.hasNotes()) {
            markEndOfOutage();
        }
        endFile();
    }

    /** An outage's last sample gets a file, which puts its length and its annotations on record. */
    private void markEndOfOutage() {
        if (skipped > 0) {
            builder.skip(skipped - 1);
            skipped = 0;
            add(nothing);
        }
    }

    /** Goes on in a new file after a call that threw. What it missed up to a sample is a gap. */
    public void resumeAt(long position) {
        closeFile();
        if (builder.isFull()) {
            store();
        }
        gap(position - skipped - builder.position());
    }

    private void endFile() {
        builder.endFile();
        boolean working = true;
        while (working && builder.hasContent()) {
            working = store();
        }
        closeFile();
    }

    private boolean store() {
        boolean done = attempt();
        while (!done && tryAgain.getAsBoolean()) {
            done = attempt();
        }
        stored += done ? builder.measured() : 0;
        fileHoldsSignal |= done && builder.measured() > 0;
        builder.clear();
        backlogged = !builder.hasRoomForNotes();
        if (file != null && fileHoldsSignal) {
            pruner.prune((builder.position() - file.first()) / layout.format().rateHz());
        }
        return done;
    }

    private boolean attempt() {
        try {
            if (file == null) {
                startFile();
            } else {
                file.append(builder);
            }
            faults.worked();

            return true;
        } catch (IOException e) {
            closeFile();
            faults.failed(e);

            return false;
        }
    }

    private void startFile() throws IOException {
        Path path = folder.ready();
        if (number > 0 && !Files.exists(path.resolve(RawFiles.name(number)))) {
            Logger.warn(
                    "{}: {} has gone from the folder; recording goes on",
                    path,
                    RawFiles.name(number));
        }
        int next = Math.max(number + 1, RawFiles.nextNumber(path));
        RawFile started =
                new RawFile(disk, path.resolve(RawFiles.name(next)), layout, builder.recordStart());
        file = started;
        started.append(builder);
        number = next;
        dates.add(path.resolve(RawFiles.name(next)), started.first(), started.start());
        pruner.survey(path, next);
    }

    private void closeFile() {
        if (file != null) {
            file.close();
            file = null;
        }
        fileHoldsSignal = false;
    }

    /** Returns how many frames with a value are safely stored, or were not to be. */
    public long stored() {
        return stored;
    }
}
