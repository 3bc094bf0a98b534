package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.stream.RealTimeSource;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The {@code file} source. */
final class FileSource implements SourceType {
    private static final Key<Path> PATH = Key.path("path", "The recording");
    private static final Key<Double> RATE = SensorKeys.RATE.optional("from the file");
    private static final Key<List<String>> CHANNELS =
            Key.texts("channels", "The channels to read").optional("from the file");
    private static final Key<String> DELIMITER =
            Key.text("delimiter", "`\"tab\"`, `\"semicolon\"`, `\"comma\"` or `\"space\"`")
                    .optional("from the file");
    private static final Key<String> ENCODING =
            Key.text("encoding", "A code page other than Windows-1252").optional("from the file");
    private static final Key<Boolean> LENIENT =
            Key.flag("lenient", "Whether a damaged row or cell is a lost sample, and no error")
                    .implying(false);
    private static final Key<Boolean> IGNORE_TIMES =
            Key.flag(
                            "ignore_times",
                            "Whether rows follow one another, whatever their times or counter say")
                    .implying(false);
    private static final Key<Boolean> WHOLE_RUN =
            Key.flag("whole_run", "Whether a gateway's file stands for all the files of its run")
                    .implying(false);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "file",
                "A recording, replayed in real time",
                Keys.of(
                        PATH,
                        RATE,
                        CHANNELS,
                        DELIMITER,
                        ENCODING,
                        LENIENT,
                        IGNORE_TIMES,
                        WHOLE_RUN));
    }

    @Override
    public SourcePlan plan(Table keys) {
        Path path = keys.get(PATH);
        // Played as a sensor, a dead lead is a channel like any other.
        Set<ReadOptions.Switch> switches = EnumSet.of(ReadOptions.Switch.STILL_COLUMNS);
        if (keys.get(LENIENT)) {
            switches.add(ReadOptions.Switch.LENIENT);
        }
        if (keys.get(IGNORE_TIMES)) {
            switches.add(ReadOptions.Switch.IGNORE_TIMES);
        }
        if (keys.get(WHOLE_RUN)) {
            switches.add(ReadOptions.Switch.WHOLE_RUN);
        }
        ReadOptions options =
                new ReadOptions(
                        keys.get(RATE, Double.NaN),
                        Double.NaN,
                        keys.get(CHANNELS, List.of()),
                        keys.get(DELIMITER, ""),
                        keys.get(ENCODING, ""),
                        switches,
                        key -> "source." + key,
                        share -> {});
        return new SourcePlan(
                "file " + path,
                options,
                Double.NaN,
                keys.located(PATH).values(),
                () -> new RealTimeSource(Formats.logNotes(path, Formats.open(path, options))));
    }
}
