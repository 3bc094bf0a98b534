package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.output.ConfiguredOutputs;
import dev.myogate.runtime.output.JsonLines;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.Storage;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.record.StoredStream;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.InputStream;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * An open source, with the pipeline, the storage and the watchers at work on it. Any thread may
 * call it.
 */
public final class LiveStream {
    private final StreamFormat format;
    private final Source source;
    private final Acquisition.OpenStream stream;
    private final RunInputs inputs;
    private final boolean eventsInPause;
    private final GatewayHost host;
    private final Observers observers = new Observers();
    private final ChannelStates states;
    private final Changeover pipeline;
    private final PipelineJob job;
    private final Worker worker;
    private final @Nullable Storage storage;
    private final @Nullable Markers markers;
    private final @Nullable TerminalView view;
    private final @Nullable JsonLines json;
    private @Nullable Triggers triggers;

    /** Builds it all. {@code unheard} runs if nothing is left that could take an event. */
    LiveStream(
            RunPlan run,
            Acquisition acquisition,
            Acquisition.OpenStream stream,
            Timeline timeline,
            ConfiguredOutputs outputs,
            GatewayHost host,
            Runnable unheard) {
        this.host = host;
        format = stream.format();
        source = run.source();
        this.stream = stream;
        inputs = run.inputs();
        eventsInPause = run.storage() != null && run.storage().eventsInPause();
        Workers workers = host.workers();
        pipeline = new Changeover(run.planner().apply(format.rateHz()), format, observers);
        // The outputs come first: they are the most urgent, and the storage waits for their spools.
        outputs.begin(format, observers);
        states = new ChannelStates(format);
        observers.add(states);
        job = new PipelineJob(acquisition, stream, pipeline, outputs.gate(), host);
        worker = workers.create("pipeline", job);
        // A file, or the page, does not act on events as they come, so waking less saves power.
        if (host.reader() != StdoutReader.FILE || !outputs.isEmpty()) {
            stream.ring().onFlush(worker::wake);
        }
        StoragePlan stored = run.storage();
        storage =
                stored == null
                        ? null
                        : new Storage(
                                stored,
                                new StoredStream(format, stream.feed(), timeline, inputs.aside()),
                                outputs::awaitStored,
                                workers);
        markers =
                (storage == null || stream.feed() == null)
                        ? null
                        : new Markers(
                                stream,
                                timeline.map(),
                                storage,
                                job,
                                observers,
                                worker::wake,
                                workers.clock());
        if (host.reader() == StdoutReader.TERMINAL) {
            LevelBars bars = new LevelBars(format, pipeline::plan);
            observers.add(bars);
            view = new TerminalView(() -> bars.lines(status()), host.stdout(), workers);
            json = null;
        } else {
            view = null;
            json =
                    new JsonLines(
                            host.stdout(),
                            format,
                            timeline,
                            (run.options().needsReader() || (storage == null && outputs.isEmpty()))
                                    ? unheard
                                    : () -> {},
                            workers);
            observers.add(json);
        }
    }

    void start(@Nullable InputStream markerLines) {
        if (storage != null) {
            observers.add(storage);
            storage.worker().start();
        }
        worker.start();
        if (view != null) {
            view.start();
        }
        if (markers != null && !inputs.triggers().isEmpty()) {
            triggers = new Triggers(markers, Triggers::watchGpio, host.workers());
            triggers.start(inputs.triggers(), stream);
        }
        if (markerLines != null && markers != null) {
            host.workers().create("markers", new MarkerLines(markerLines, markers)).start();
        }
    }

    public ChannelStates channels() {
        return states;
    }

    /** Shows an observer what the pipeline does, on the pipeline's thread, until it is removed. */
    public void watch(Observer observer) {
        observers.add(observer);
    }

    public void unwatch(Observer observer) {
        observers.remove(observer);
    }

    StreamFormat format() {
        return format;
    }

    boolean isFlowing() {
        return job.isFlowing();
    }

    /** Returns how many samples the pipeline has taken. */
    long position() {
        return job.position();
    }

    Plan plan() {
        return pipeline.plan();
    }

    /** Builds another pipeline on the calling thread, to take over once it has settled. */
    void reload(DoubleFunction<Plan> planner, int number) {
        pipeline.offer(planner.apply(format.rateHz()), number);
    }

    int reloadInForce() {
        return pipeline.reloadInForce();
    }

    /** Makes an alarm an event, at the sample that the pipeline has reached. */
    void raise(Alarm alarm, int channel) {
        int where = channel == EventSlot.ALL ? EventSlot.together(format.width()) : channel;
        job.at(
                0,
                () ->
                        observers.event(
                                new EventSlot()
                                        .set(
                                                EventKind.ALARM,
                                                where,
                                                job.reached(),
                                                job.reached(),
                                                0)
                                        .labelled(alarm.key())));
        worker.wake();
    }

    /** Returns the markers and the switch of the recording, or refuses if there is none. */
    Markers markers() {
        if (markers == null) {
            throw new CommandRefused(
                    CommandRefused.Obstacle.STATE,
                    "this gateway makes no recording; start it with run, and recording.enabled = true");
        }
        return markers;
    }

    /** Stops or resumes the recording, and that of each of several sources. */
    synchronized void pause(boolean pause) {
        markers().pause(pause);
        if (inputs.group() != null) {
            inputs.group().pause(pause);
        }
    }

    /** Returns whether events go on being stored while the recording is stopped. */
    boolean storesEventsInPause() {
        return eventsInPause;
    }

    RecordingState recordingState() {
        RecordingState state = storage == null ? RecordingState.OFF : storage.state();
        return (state == RecordingState.ON && inputs.group() != null && inputs.group().isFailing())
                ? RecordingState.FAILING
                : state;
    }

    GatewayStatus.StreamStatus status() {
        RecordingState recording = recordingState();
        return new GatewayStatus.StreamStatus(
                job.isFlowing(),
                format.rateHz(),
                source.measuredHz(),
                job.position(),
                job.lost(),
                job.latencyNanos() / 1e6,
                1000 * plan().signalDelay() / format.rateHz(),
                recording,
                storage == null ? Double.NaN : storage.freeBytes(),
                states.gesture(),
                states.values(),
                states.status(recording == RecordingState.PAUSED));
    }

    @Nullable Storage storage() {
        return storage;
    }

    /**
     * Works off the backlog unless time is short, ends everything, and returns whether all that was
     * to be decided and stored was.
     */
    boolean close(BooleanSupplier hurried) {
        if (triggers != null) {
            triggers.close();
        }
        if (markers != null) {
            markers.close();
        }
        worker.stop();
        boolean ended = false;
        while (!ended && !hurried.getAsBoolean()) {
            ended = worker.awaitEnd(Run.LOOK_MILLIS);
        }
        job.hurry();
        if (!worker.awaitEnd(Run.STOP_MILLIS)) {
            Logger.warn(
                    "the pipeline is stuck, so its last events are missing; a recording has every sample");
        }
        boolean stored = storage == null || storage.close();
        if (view != null) {
            view.close();
        }
        boolean printed = json == null || json.close() || host.reader() == StdoutReader.PIPE;
        return stored && printed && worker.hasEndedWell();
    }
}
