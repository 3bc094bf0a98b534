package dev.myogate.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A recording, read to its end. */
public record Read(Recording.Summary summary, List<String> frames) {
    public static Read of(Path file, ReadOptions options) {
        try (Recording recording = Formats.open(file, options)) {
            CapturingSink sink = new CapturingSink();
            for (double[] frame = new double[recording.format().width()]; recording.read(frame); ) {
                sink.frame(frame);
            }
            assertThat(sink.items).hasSize((int) recording.summary().samples());
            return new Read(recording.summary(), sink.items);
        }
    }

    public static Read of(Path file) {
        return of(file, ReadOptions.of(Double.NaN));
    }

    public double rateHz() {
        return summary.format().rateHz();
    }

    /** Returns the channels as in "left mV, right mV". */
    public String channels() {
        return summary.format().channels().stream()
                .map(channel -> (channel.name() + " " + channel.unit()).strip())
                .collect(Collectors.joining(", "));
    }

    /** Returns the annotations as in "0.050 go; 0.100 stop". */
    public String annotations() {
        return summary.annotations().stream()
                .map(note -> String.format(Locale.ROOT, "%.3f %s", note.onset(), note.text()))
                .collect(Collectors.joining("; "));
    }

    public String notes() {
        return String.join("\n", summary.notes());
    }
}
