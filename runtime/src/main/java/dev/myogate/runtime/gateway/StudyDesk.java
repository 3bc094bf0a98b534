package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.settings.Spelling;
import dev.myogate.runtime.study.ManifestEntries;
import dev.myogate.runtime.study.ManifestWriter;
import dev.myogate.runtime.study.Participant;
import dev.myogate.runtime.study.PlacedMuscle;
import dev.myogate.runtime.study.StudyLog;
import dev.myogate.runtime.study.StudyPlan;
import dev.myogate.runtime.study.StudyTrial;
import dev.myogate.runtime.worker.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Takes a study's commands during one run. Each returns once it would survive a power cut, or
 * throws {@link CommandRefused}. Any thread may call it.
 */
public final class StudyDesk {
    private static final long STORE_MILLIS = 4000;

    private final StudyPlan plan;
    private final String run;
    private final StudyLog log;
    private final ManifestWriter manifest;
    private final Supplier<@Nullable LiveStream> streams;
    private final Clock clock;
    private @Nullable MaximalWatch watch;
    private boolean streamNoted;
    private String participant = "";
    private String openTrial = "";

    /** Whether the open trial started the recording, and so stops it again. */
    private boolean pauseAfter;

    private @Nullable Boolean closedWhole;

    StudyDesk(
            StudyPlan plan,
            Path folder,
            StoragePlan storage,
            Supplier<@Nullable LiveStream> streams,
            Workers workers) {
        this.plan = plan;
        this.streams = streams;
        run = storage.run();
        clock = workers.clock();
        log = StudyLog.of(folder);
        manifest = new ManifestWriter(storage, log.nextFileName(), workers);
        if (!plan.equals(StudyPlan.NONE)) {
            enter(ManifestEntries.study(plan));
        }
        if (!plan.muscles().isEmpty()) {
            overlay(plan.muscles());
        }
    }

    /** Chooses who is recorded from now on, and notes whatever is told of them. */
    public void choose(Participant chosen) {
        durably(
                () -> {
                    if (!chosen.code().equalsIgnoreCase(participant)) {
                        requireNoTrial();
                    }
                    select(chosen);
                });
    }

    private void select(Participant chosen) {
        Participant known = log.participant(chosen.code());
        participant =
                known != null
                        ? known.code()
                        : plan.participants().stream()
                                .filter(chosen.code()::equalsIgnoreCase)
                                .findFirst()
                                .orElse(chosen.code());
        enter(ManifestEntries.participant(new Participant(participant, chosen.details())));
    }

    /**
     * Says what channels are placed on from now on. Those that are not listed keep their muscles.
     */
    public void place(List<PlacedMuscle> muscles) {
        durably(
                () -> {
                    muscles.forEach(muscle -> requireChannel(requireStream(), muscle.channel()));
                    overlay(muscles);
                });
    }

    private void overlay(List<PlacedMuscle> muscles) {
        Map<String, PlacedMuscle> all = new LinkedHashMap<>();
        Stream.concat(log.muscles().stream(), muscles.stream())
                .forEach(muscle -> all.put(muscle.channel(), muscle));
        enter(ManifestEntries.muscles(List.copyOf(all.values())));
    }

    /** Goes back to the study file's muscles, if any, as the channels are another sensor's. */
    void forgetMuscles() {
        durably(
                () -> {
                    if (!log.muscles().equals(plan.muscles())) {
                        enter(ManifestEntries.muscles(plan.muscles()));
                    }
                });
    }

    /**
     * Begins a trial, and the recording too if that is stopped.
     *
     * @param code empty for the participant who is chosen
     * @param task empty for the study file's next; {@link StudyTrial#MVC} for a maximal contraction
     * @param channels those that a maximal contraction is for; none for all
     */
    public void start(String code, String task, String notes, List<String> channels) {
        durably(
                () -> {
                    LiveStream stream = requireStream();
                    requireNoTrial();
                    channels.forEach(channel -> requireChannel(stream, channel));
                    String who = code.isEmpty() ? participant : code;
                    if (who.isEmpty()) {
                        throw new CommandRefused(
                                Obstacle.INPUT,
                                "no participant is chosen yet; give a code, such as P01");
                    }
                    StudyStatus.NextTrial next = next(who);
                    if (task.isEmpty() && next == null) {
                        throw new CommandRefused(
                                Obstacle.INPUT,
                                "no planned trial is left for " + who + "; give a task");
                    }
                    if (!who.equalsIgnoreCase(participant)) {
                        select(new Participant(who, Map.of()));
                    }
                    begin(
                            stream,
                            task.isEmpty() ? requireNonNull(next).planned().task() : task,
                            notes,
                            channels);
                });
    }

    private void begin(LiveStream stream, String task, String notes, List<String> channels) {
        int number = log.nextNumber(participant, task);
        String name = StudyTrial.name(participant, task, number);
        MaximalWatch levels = watching(stream);
        pauseAfter = stream.markers().isPaused();
        stream.pause(false);
        long first;
        try {
            first = stream.markers().trial(name);
        } catch (CommandRefused e) {
            stream.pause(pauseAfter);
            throw e;
        }
        if (!streamNoted) {
            streamNoted = true;
            enter(ManifestEntries.stream(stream.format()));
        }
        enter(
                ManifestEntries.trial(
                        participant, task, number, stream.format().rateHz(), first, notes));
        openTrial = name;
        if (task.equalsIgnoreCase(StudyTrial.MVC)) {
            levels.begin(channels, first);
        }
        Logger.info("trial {} began", name);
    }

    /** Ends the trial, and with it the recording if the trial started that. */
    public void stop(@Nullable String notes, boolean discard) {
        durably(
                () -> {
                    String name = openTrial;
                    if (name.isEmpty()) {
                        throw new CommandRefused(Obstacle.STATE, "no trial is under way");
                    }
                    LiveStream stream = requireStream();
                    end(stream.markers().trial(""));
                    if (pauseAfter) {
                        stream.pause(true);
                    }
                    if (notes != null || discard) {
                        note(name, notes, discard);
                    }
                });
    }

    private void end(long sample) {
        enter(ManifestEntries.trialEnd(openTrial, sample, watch == null ? null : watch.end()));
        Logger.info("trial {} ended", openTrial);
        openTrial = "";
    }

    /**
     * Changes a trial's notes, or whether it counts. Its samples stay either way.
     *
     * @param name empty for the latest trial
     * @param notes null to keep them, as for {@code discarded}
     */
    public void review(String name, @Nullable String notes, @Nullable Boolean discarded) {
        durably(
                () ->
                        note(
                                name.isEmpty()
                                        ? log.trials().stream()
                                                .map(StudyTrial::name)
                                                .reduce("", (earlier, later) -> later)
                                        : name,
                                notes,
                                discarded));
    }

    private void note(String name, @Nullable String notes, @Nullable Boolean discarded) {
        StudyTrial trial = log.trial(name);
        if (trial == null) {
            throw new CommandRefused(
                    Obstacle.INPUT,
                    name.isEmpty()
                            ? "there has been no trial yet"
                            : "there is no trial " + quote(name));
        }
        enter(
                ManifestEntries.review(
                        name,
                        notes == null ? trial.notes() : notes,
                        discarded == null ? trial.discarded() : discarded));
    }

    /** Starts or stops the recording, which a trial cannot outlast. */
    synchronized void record(LiveStream stream, boolean on) {
        if (!on && !openTrial.isEmpty()) {
            end(stream.markers().trial(""));
        }
        pauseAfter = false;
        stream.pause(!on);
    }

    public synchronized StudyStatus status() {
        LiveStream stream = streams.get();
        StudyTrial trial = log.trial(openTrial);
        return new StudyStatus(
                plan.name(),
                participant,
                trial,
                (trial == null || stream == null)
                        ? Double.NaN
                        : Math.max(0, stream.position() - trial.first()) / trial.rateHz(),
                participant.isEmpty() ? null : next(participant),
                stream == null ? List.of() : watching(stream).status(log, participant));
    }

    /** Returns the status, with the folder's participants and trials, and the plan's progress. */
    public synchronized Map<String, Object> toJson() {
        Map<String, Participant> everyone = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        plan.participants().forEach(code -> everyone.put(code, new Participant(code, Map.of())));
        log.participants().forEach(known -> everyone.put(known.code(), known));
        List<Map<String, Object>> participants = new ArrayList<>();
        for (Participant each : everyone.values()) {
            Map<String, Object> json = each.toJson();
            json.put("done", plan.done(each.code(), log.trials()));
            participants.add(json);
        }
        Map<String, Object> json = status().toJson();
        json.put("participants", participants);
        json.put(
                "plan",
                plan.tasks().stream()
                        .map(
                                planned ->
                                        Json.object(
                                                "task",
                                                planned.task(),
                                                "repeats",
                                                planned.repeats(),
                                                "instructions",
                                                planned.instructions()))
                        .toList());
        json.put("trials", log.trials().stream().map(StudyTrial::toJson).toList());
        return json;
    }

    private StudyStatus.@Nullable NextTrial next(String code) {
        List<Integer> done = plan.done(code, log.trials());
        for (int i = 0; i < done.size(); i++) {
            if (done.get(i) < plan.tasks().get(i).repeats()) {
                return new StudyStatus.NextTrial(plan.tasks().get(i), done.get(i) + 1);
            }
        }
        return null;
    }

    private MaximalWatch watching(LiveStream stream) {
        if (watch == null) {
            watch = new MaximalWatch(stream);
            List<String> names = stream.format().names();
            for (PlacedMuscle muscle : plan.muscles()) {
                if (!names.contains(muscle.channel())) {
                    Logger.warn(
                            "the study file puts {} on {}, which is no channel\n  fix: {}",
                            quote(muscle.name()),
                            quote(muscle.channel()),
                            printable(Spelling.remedy(muscle.channel(), names)));
                }
            }
        }
        return watch;
    }

    private void requireNoTrial() {
        if (!openTrial.isEmpty()) {
            throw new CommandRefused(
                    Obstacle.STATE, "the trial " + openTrial + " is under way; stop it first");
        }
    }

    private LiveStream requireStream() {
        LiveStream stream = streams.get();
        if (stream == null) {
            throw new CommandRefused(Obstacle.STATE, "the sensor has sent nothing yet");
        }
        return stream;
    }

    private static void requireChannel(LiveStream stream, String channel) {
        List<String> names = stream.format().names();
        if (!names.contains(channel)) {
            throw new CommandRefused(
                    Obstacle.INPUT,
                    "there is no channel "
                            + quote(channel)
                            + "; "
                            + Spelling.remedy(channel, names));
        }
    }

    private void enter(String entry) {
        log.apply(run, entry);
        manifest.add(entry);
    }

    /** Waits outside the lock, so that a slow disk does not hold up the status. */
    private void durably(Runnable command) {
        synchronized (this) {
            if (closedWhole != null) {
                throw new CommandRefused(Obstacle.STATE, "the run has ended");
            }
            command.run();
        }
        long wanted = manifest.added();
        if (!new Waiter(clock, () -> false)
                .until(() -> manifest.stored() >= wanted, STORE_MILLIS)) {
            throw new CommandRefused(
                    Obstacle.DISK,
                    "that was done, but is not on the disk yet; it waits in memory, and is lost unless the disk recovers");
        }
    }

    /** Ends an open trial with the run, and returns whether the whole manifest is stored. */
    synchronized boolean close() {
        if (closedWhole == null) {
            LiveStream stream = streams.get();
            StudyTrial trial = log.trial(openTrial);
            if (trial != null && stream != null) {
                end(Math.max(trial.first(), stream.position()));
            }
            closedWhole = manifest.close();
        }
        return closedWhole;
    }
}
