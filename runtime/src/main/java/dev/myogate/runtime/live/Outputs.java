package dev.myogate.runtime.live;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.output.EventWriter;
import dev.myogate.runtime.output.LineWriter;
import dev.myogate.runtime.output.OutputFiles;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that watches a live pipeline. None of it can hold the pipeline up. */
public final class Outputs {
    private final OutputStream stdout;
    private final boolean terminal;
    private final @Nullable LineWriter eventFile;

    /**
     * Says where results go.
     *
     * @param terminal whether stdout gets level bars rather than JSON lines
     */
    public Outputs(OutputStream stdout, boolean terminal, @Nullable LineWriter eventFile) {
        this.stdout = stdout;
        this.terminal = terminal;
        this.eventFile = eventFile;
    }

    /** The outputs at work on one stream. */
    final class Running implements Observer {
        private final Meters meters;
        private final List<EventQueue> queues = new ArrayList<>();
        private final @Nullable EventQueue stored;
        private final @Nullable TerminalView view;

        /** Starts the outputs. {@code unheard} runs if none is left that could take an event. */
        Running(StreamFormat format, Plan plan, Runnable unheard) {
            meters = new Meters(format.width());
            stored =
                    eventFile == null
                            ? null
                            : new EventQueue(
                                    OutputFiles.EVENTS,
                                    EventWriter.csv(eventFile, format),
                                    () -> {});
            if (stored != null) {
                queues.add(stored);
            }
            boolean unicode = "UTF-8".equals(System.getProperty("native.encoding"));
            view =
                    terminal
                            ? new TerminalView(new LevelBars(format, plan, meters, unicode), stdout)
                            : null;
            if (!terminal) {
                queues.add(
                        new EventQueue(
                                "stdout",
                                EventWriter.json(new LineWriter("stdout", stdout), format),
                                stored == null ? unheard : () -> {}));
            }
        }

        @Override
        public void event(EventKind kind, int channel, long at, long decided, double value) {
            meters.event(kind, channel, at, decided, value);
            for (int i = 0; i < queues.size(); i++) {
                queues.get(i).event(kind, channel, at, decided, value);
            }
        }

        @Override
        public void signal(long first, double[][] block, int frames) {
            if (terminal) {
                meters.signal(first, block, frames);
            }
        }

        void progress(Pipeline pipeline) {
            meters.progress(pipeline.position(), pipeline.lostFrames());
        }

        /** Stops the outputs, and returns whether every event that was to be stored was. */
        boolean close() {
            if (view != null) {
                view.close();
            }
            boolean complete = true;
            for (EventQueue queue : queues) {
                complete &= queue.close() == 0 || !queue.equals(stored);
            }
            return complete;
        }
    }
}
