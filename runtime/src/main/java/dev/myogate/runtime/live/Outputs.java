package dev.myogate.runtime.live;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything that watches a live pipeline. None of it can hold the pipeline up. */
public final class Outputs {
    /** What is at the other end of stdout. */
    public enum Reader {
        /** It gets level bars. */
        TERMINAL,
        /** It gets JSON lines, and may stop reading when it has had enough. */
        PIPE,
        /** It gets JSON lines, and must get them all. */
        FILE
    }

    private final OutputStream stdout;
    private final Reader reader;
    private final @Nullable StoragePlan storagePlan;

    public Outputs(OutputStream stdout, Reader reader, @Nullable StoragePlan storagePlan) {
        this.stdout = stdout;
        this.reader = reader;
        this.storagePlan = storagePlan;
    }

    boolean isRecording() {
        return storagePlan != null && storagePlan.recording() != null;
    }

    /** The outputs at work on one stream. */
    final class Running implements Observer {
        private final Meters meters;
        private final @Nullable Storage storage;
        private final @Nullable TerminalView view;
        private final @Nullable JsonLines json;

        /** Starts the outputs. {@code unheard} runs if none is left that could take an event. */
        Running(Acquisition.Stream stream, Supplier<Plan> plan, Runnable unheard) {
            StreamFormat format = stream.format();
            meters = new Meters(format.width());
            storage = storagePlan == null ? null : new Storage(storagePlan, format, stream.feed());
            boolean unicode = "UTF-8".equals(System.getProperty("native.encoding"));
            view =
                    reader == Reader.TERMINAL
                            ? new TerminalView(new LevelBars(format, plan, meters, unicode), stdout)
                            : null;
            json =
                    view == null
                            ? new JsonLines(stdout, format, storage == null ? unheard : () -> {})
                            : null;
        }

        @Override
        public void event(
                EventKind kind, int channel, long at, long decided, double value, String name) {
            meters.event(kind, channel, at, decided, value, name);
            if (json != null) {
                json.event(kind, channel, at, decided, value, name);
            }
            if (storage != null) {
                storage.event(kind, channel, at, decided, value, name);
            }
        }

        @Override
        public void signal(long first, double[][] block, int frames) {
            if (view != null) {
                meters.signal(first, block, frames);
            }
        }

        void progress(Changeover pipeline, double measuredHz) {
            if (storage != null) {
                storage.reportOverflow();
            }
            meters.measured(measuredHz);
            meters.progress(pipeline.position(), pipeline.lostFrames());
        }

        /** Stops the outputs, and returns whether everything that was to be stored was. */
        boolean close() {
            boolean stored = storage == null || storage.close();
            if (view != null) {
                view.close();
            }
            return (json == null || json.close() || reader == Reader.PIPE) && stored;
        }
    }
}
