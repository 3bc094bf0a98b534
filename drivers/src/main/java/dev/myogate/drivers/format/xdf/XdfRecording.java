package dev.myogate.drivers.format.xdf;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Opens an XDF file: one stream of signals, with the streams of markers as its annotations. Streams
 * have clocks of their own, so two are never joined into one table.
 */
public final class XdfRecording {
    private static final int MAX_STREAMS = 256;

    private final ReadContext reading;
    private final Map<Integer, XdfStream> streams = new LinkedHashMap<>();
    private final Set<Integer> withSamples = new HashSet<>();

    /** Onsets are on the recorder's clock. */
    private final List<Annotation> markers = new ArrayList<>();

    private XdfRecording(ReadContext reading) {
        this.reading = reading;
    }

    public static Recording open(ReadContext reading) {
        XdfRecording file = new XdfRecording(reading);
        file.readHeaders();
        file.readMarkers();
        return file.table();
    }

    private void readHeaders() {
        try (XdfChunks chunks = new XdfChunks(reading)) {
            while (chunks.next()) {
                XdfStream stream = streams.get(chunks.stream);
                if (chunks.tag == XdfChunks.STREAM_HEADER && stream == null) {
                    if (streams.size() == MAX_STREAMS
                            || streams.values().stream()
                                            .mapToInt(each -> each.columns().size())
                                            .sum()
                                    > XdfStream.MAX_CHANNELS
                            || chunks.left() > XdfStream.MAX_HEADER_BYTES) {
                        throw reading.error(
                                "it has more than "
                                        + MAX_STREAMS
                                        + " streams or "
                                        + XdfStream.MAX_CHANNELS
                                        + " channels, or a header of more than 4 MiB",
                                "record only the streams that are needed");
                    }
                    String xml =
                            new String(chunks.bytes.fill(new byte[(int) chunks.left()]), UTF_8);
                    streams.put(chunks.stream, XdfStream.parse(chunks.stream, xml, reading));
                } else if (stream == null
                        || (chunks.tag == XdfChunks.CLOCK_OFFSET
                                && chunks.left() < 2 * Double.BYTES)) {
                    chunks.reject();
                } else if (chunks.tag == XdfChunks.CLOCK_OFFSET) {
                    stream.clock()
                            .add(
                                    chunks.bytes.need(8).getDouble(),
                                    chunks.bytes.need(8).getDouble());
                } else if (chunks.tag == XdfChunks.SAMPLES && chunks.count() != 0) {
                    withSamples.add(chunks.stream);
                }
            }
        }
    }

    private void readMarkers() {
        double[] row = new double[XdfStream.MAX_CHANNELS];
        try (XdfChunks chunks = new XdfChunks(reading)) {
            Map<Integer, XdfSamples> readers = new HashMap<>();
            while (markers.size() <= ReadContext.MAX_ANNOTATIONS && chunks.next()) {
                XdfStream stream = streams.get(chunks.stream);
                if (chunks.tag != XdfChunks.SAMPLES || stream == null || !stream.marks()) {
                    continue;
                }
                XdfSamples samples =
                        readers.computeIfAbsent(stream.id(), id -> new XdfSamples(stream, chunks));
                samples.begin();
                while (markers.size() <= ReadContext.MAX_ANNOTATIONS && samples.next(row)) {
                    String code = Double.toString(row[0]).replaceFirst("\\.0$", "");
                    markers.add(
                            new Annotation(
                                    samples.time,
                                    0,
                                    stream.type() == null
                                            ? samples.text
                                            : stream.name() + " " + code));
                }
            }
        }
        markers.removeIf(marker -> !Double.isFinite(marker.onset()));
        markers.sort(Comparator.comparingDouble(Annotation::onset));
    }

    private Recording table() {
        Map<XdfStream, List<Column>> offered = namedColumns();
        XdfStream chosen = choose(offered);
        offered.forEach(
                (stream, columns) -> {
                    if (!stream.equals(chosen)) {
                        reading.noteAlternatives(
                                "in the stream " + quote(stream.name()),
                                columns.stream().map(Column::name).toList(),
                                stream.rateHz() > 0 ? " (" + (float) stream.rateHz() + " Hz)" : "");
                    }
                });
        List<Column> columns = new ArrayList<>(offered.get(chosen));
        columns.add(new Column("stamps", "s", chosen.rateHz(), Role.TIME));
        return TableRecording.open(
                reading,
                new TableRecording.TableLayout(
                        "XDF", columns, "", 0, () -> new StampedRows(chosen)));
    }

    /**
     * Names the channels of every stream of signals. Where streams share a name, theirs comes
     * first.
     */
    private Map<XdfStream, List<Column>> namedColumns() {
        Map<XdfStream, List<Column>> offered = new LinkedHashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (XdfStream stream : streams.values()) {
            if (!stream.marks() && withSamples.contains(stream.id())) {
                List<Column> named = reading.named(stream.columns());
                named.forEach(column -> uses.merge(column.name(), 1, Integer::sum));
                offered.put(stream, named);
            }
        }
        Set<String> taken = new HashSet<>();
        offered.replaceAll(
                (stream, columns) -> {
                    String prefix =
                            (taken.add(stream.name())
                                            ? stream.name()
                                            : stream.name() + " #" + stream.id())
                                    + ": ";
                    return columns.stream()
                                    .anyMatch(column -> uses.getOrDefault(column.name(), 0) > 1)
                            ? columns.stream()
                                    .map(column -> column.named(prefix + column.name()))
                                    .toList()
                            : columns;
                });
        return offered;
    }

    private XdfStream choose(Map<XdfStream, List<Column>> offered) {
        List<String> asked = reading.options().channels();
        List<XdfStream> wanted =
                offered.keySet().stream()
                        .filter(
                                stream ->
                                        requireNonNull(offered.get(stream)).stream()
                                                .anyMatch(column -> asked.contains(column.name())))
                        .toList();
        if (wanted.size() > 1) {
            throw reading.error(
                    "those channels are in different streams, each with a clock of its own",
                    "give "
                            + reading.options().spell("channels")
                            + " one stream's channels, and read the others in a second run");
        }
        return (wanted.isEmpty() ? offered.keySet() : wanted)
                .stream()
                        .max(
                                Comparator.comparing(
                                                (XdfStream stream) ->
                                                        stream.columns().stream()
                                                                .anyMatch(
                                                                        column ->
                                                                                column.role()
                                                                                        == Role
                                                                                                .SIGNAL))
                                        .thenComparing(XdfStream::saysEmg)
                                        .thenComparing(
                                                stream ->
                                                        stream.rateHz()
                                                                == reading.options().rateHz())
                                        .thenComparingDouble(
                                                stream ->
                                                        stream.rateHz() > 0 ? stream.rateHz() : 0))
                        .orElseThrow(
                                () ->
                                        reading.error(
                                                "this XDF file holds no stream with samples of numbers",
                                                "tick the EMG's stream in the recorder"));
    }

    /** A stream's samples, each with its time, and with the markers since the one before. */
    private final class StampedRows implements Rows {
        private final XdfStream stream;
        private final XdfChunks chunks = new XdfChunks(reading);
        private final XdfSamples samples;
        private double origin = Double.NaN;
        private double latest = Double.NEGATIVE_INFINITY;
        private int firstMarker;
        private int endMarker;

        StampedRows(XdfStream stream) {
            this.stream = stream;
            samples = new XdfSamples(stream, chunks);
        }

        @Override
        public boolean next(double[] row) {
            while (!samples.next(row)) {
                if (!chunks.next()) {
                    if (endMarker < markers.size()) {
                        reading.note("markers after the last sample are left out");
                    }
                    return false;
                }
                if (chunks.tag == XdfChunks.SAMPLES && chunks.stream == stream.id()) {
                    samples.begin();
                }
            }
            boolean timed = StreamFormat.isMeasured(samples.time);
            origin = Double.isNaN(origin) && timed ? samples.time : origin;
            // Jitter may put a chunk's stamp before the end of the one above it.
            latest = timed ? Math.max(latest, samples.time) : latest;
            row[row.length - 1] = timed ? latest - origin : Double.NaN;
            firstMarker = endMarker;
            while (endMarker < markers.size() && markers.get(endMarker).onset() <= latest) {
                endMarker++;
            }
            return true;
        }

        @Override
        public List<Annotation> comments() {
            return firstMarker == endMarker
                    ? List.of()
                    : markers.subList(firstMarker, endMarker).stream()
                            .map(
                                    marker ->
                                            new Annotation(
                                                    marker.onset() - latest, 0, marker.text()))
                            .toList();
        }

        @Override
        public void close() {
            chunks.close();
        }
    }
}
