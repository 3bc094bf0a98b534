package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "inspect",
        description = "Say what is read from a recording, and what is assumed.",
        footer = {"%nExample:", "  myogate inspect export.txt --json"})
final class InspectCommand implements Runnable {
    private static final int ANNOTATIONS_SHOWN = 10;

    @ParentCommand Main main;
    @Mixin RecordingOptions options;

    @Parameters(paramLabel = "FILE", description = RecordingOptions.FILE_HELP)
    Path file;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public void run() {
        LineWriter out = new LineWriter("stdout", main.stdout);
        try (Recording recording = options.openWhole(file)) {
            for (String line :
                    json ? List.of(json(recording.summary())) : text(recording.summary())) {
                out.line().append(InputException.printable(line));
                out.endLine();
            }
        }
        out.flush();
    }

    private static List<String> text(Recording.Summary summary) {
        StreamFormat format = summary.format();
        List<String> lines = new ArrayList<>();
        lines.add("format:      " + summary.kind());
        lines.add("rate:        " + plain(format.rateHz()) + " Hz");
        lines.add(
                "samples:     "
                        + summary.samples()
                        + " ("
                        + plain(summary.samples() / format.rateHz())
                        + " s)");
        lines.add("channels:    " + format.width());
        format.channels()
                .forEach(
                        channel ->
                                lines.add(
                                        ("  "
                                                        + channel.name()
                                                        + ", full scale "
                                                        + plain(channel.fullScale())
                                                        + " "
                                                        + channel.unit())
                                                .stripTrailing()));
        if (!summary.annotations().isEmpty()) {
            lines.add(
                    "annotations: "
                            + summary.annotations().size()
                            + (summary.annotations().size() > ANNOTATIONS_SHOWN
                                    ? ", of which --json lists all"
                                    : ""));
            summary.annotations().stream()
                    .limit(ANNOTATIONS_SHOWN)
                    .forEach(note -> lines.add("  " + plain(note.onset()) + " s: " + note.text()));
        }
        lines.add("assumed:" + (summary.notes().isEmpty() ? "     nothing" : ""));
        summary.notes().forEach(note -> lines.add("  " + note));
        return lines;
    }

    private static String json(Recording.Summary summary) {
        return Json.of(
                Json.object(
                        "format", summary.kind(),
                        "rate_hz", summary.format().rateHz(),
                        "samples", summary.samples(),
                        "channels",
                                summary.format().channels().stream()
                                        .map(InspectCommand::json)
                                        .toList(),
                        "annotations",
                                summary.annotations().stream().map(InspectCommand::json).toList(),
                        "assumed", summary.notes()));
    }

    private static Map<String, Object> json(Channel channel) {
        return Json.object(
                "name", channel.name(), "unit", channel.unit(), "full_scale", channel.fullScale());
    }

    private static Map<String, Object> json(Annotation note) {
        return Json.object(
                "time_s", note.onset(), "duration_s", note.duration(), "text", note.text());
    }
}
