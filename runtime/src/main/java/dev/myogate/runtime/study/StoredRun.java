package dev.myogate.runtime.study;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A past run, or the one that is under way, as its folder tells of it.
 *
 * @param name what it is opened by
 * @param id the letters and digits that its files carry
 * @param parts its recordings; none if one of several sources never connected
 * @param sources the own recordings of each of several sources, by its name
 */
public record StoredRun(
        Path folder,
        String name,
        String id,
        List<RawFiles.RawPart> parts,
        Map<String, List<RawFiles.RawPart>> sources,
        List<StudyTrial> trials) {
    private Stream<RawFiles.RawPart> allParts() {
        return Stream.concat(parts.stream(), sources.values().stream().flatMap(List::stream));
    }

    /** Returns how much was recorded, without pauses and long outages, to half a second a file. */
    public double seconds() {
        return Stream.concat(Stream.of(parts), sources.values().stream())
                .filter(own -> !own.isEmpty())
                .findFirst()
                .orElseThrow()
                .stream()
                .mapToDouble(RawFiles.RawPart::seconds)
                .sum();
    }

    public long bytes() {
        return allParts().mapToLong(part -> part.file().toFile().length()).sum();
    }

    public List<String> participants() {
        return trials.stream().map(StudyTrial::participant).distinct().toList();
    }

    /**
     * When a run's first stored sample was taken.
     *
     * @param unix seconds since 1970, or NaN
     * @param origin null for a run without a timeline, whose header gave the time in this machine's
     *     zone
     */
    public record RunStart(double unix, @Nullable ClockOrigin origin) {
        public boolean isTrusted() {
            return origin != null && origin.isTrusted();
        }

        /** Returns it in UTC as ISO 8601, or an empty string. */
        public String date() {
            return Double.isNaN(unix) ? "" : Instant.ofEpochSecond((long) unix).toString();
        }
    }

    public RunStart start() {
        RawFiles.RawPart first = allParts().findFirst().orElseThrow();
        Timeline timeline = TimelineFile.read(requireNonNull(first.file().getParent()), id);
        return timeline == null
                ? new RunStart(first.unix(), null)
                : new RunStart(timeline.unixAt(first.first()), timeline.link().origin());
    }

    /**
     * Returns its fields for programs.
     *
     * @param session the folder of its events and session, or null if they have gone
     */
    Map<String, Object> toJson(@Nullable Path session) {
        RunStart start = start();
        ClockOrigin origin = start.origin();
        Stream<Path> beside =
                session == null
                        ? Stream.of()
                        : Stream.of(RunFiles.EVENTS, RunFiles.SESSION).map(session::resolve);
        Stream<Path> timelines =
                allParts()
                        .map(part -> part.file().resolveSibling(TimelineFile.name(id)))
                        .distinct();
        List<String> files =
                Stream.of(allParts().map(RawFiles.RawPart::file), timelines, beside)
                        .flatMap(each -> each)
                        .filter(Files::isRegularFile)
                        .map(file -> folder.relativize(file).toString())
                        .toList();
        return Json.object(
                "name",
                name,
                "id",
                id,
                "date",
                start.date(),
                "unix_s",
                EventText.unix(start.unix()),
                "clock",
                origin == null ? "header" : origin.key(),
                "trusted",
                start.isTrusted(),
                "participants",
                participants(),
                "length_s",
                seconds(),
                "bytes",
                bytes(),
                "sources",
                sources.keySet(),
                "files",
                files,
                "trials",
                trials.stream().map(StudyTrial::toJson).toList());
    }
}
