package dev.myogate.drivers.sensor.lsl;

import dev.myogate.drivers.link.lsl.LslHeader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which stream a config asks for. An empty part matches any stream. */
public record StreamQuery(String name, String type, String sourceId) {
    /**
     * Returns the streams that match. After a first connection only that sender counts, so that a
     * neighbour's muscles never take over. Some programs make up a source id at each start, and are
     * known by their name and machine.
     */
    List<LslHeader> among(List<LslHeader> found, @Nullable LslHeader earlier) {
        List<LslHeader> matching = found.stream().filter(this::matches).toList();
        if (earlier == null) {
            return matching;
        }
        List<LslHeader> named =
                matching.stream().filter(stream -> stream.name().equals(earlier.name())).toList();
        List<LslHeader> same = named.stream().filter(stream -> sameId(stream, earlier)).toList();
        return same.isEmpty()
                ? named.stream().filter(stream -> stream.host().equals(earlier.host())).toList()
                : same;
    }

    static boolean sameId(LslHeader one, LslHeader other) {
        return !one.sourceId().isEmpty() && one.sourceId().equals(other.sourceId());
    }

    private boolean matches(LslHeader stream) {
        return (name.isEmpty() || name.equals(stream.name()))
                && (type.isEmpty() || type.equalsIgnoreCase(stream.type()))
                && (sourceId.isEmpty() || sourceId.equals(stream.sourceId()));
    }

    /** Returns what it asks for, for people. */
    public String wording() {
        return Stream.of(name, type, sourceId)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
