package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.report.analysis.MeasuredMuscle.MuscleBurst;
import dev.myogate.runtime.report.analysis.QualitySummary.FaultSpan;
import dev.myogate.runtime.report.analysis.RunLog.LoggedEvent;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What report.js draws and lists. Its typedefs describe the fields. */
final class PlotData {
    private static final int DIGITS = 3;

    private final Findings findings;
    private final StreamFormat format;
    private final RunLog log;

    PlotData(Findings findings, StreamFormat format, RunLog log) {
        this.findings = findings;
        this.format = format;
        this.log = log;
    }

    String json(Outline raw, Outline output) {
        List<Object> channels = new ArrayList<>();
        StringBuilder outlines = new StringBuilder();
        for (int i = 0; i < format.width(); i++) {
            channels.add(channel(findings.muscles.get(i), format.channels().get(i)));
            outlines.append("[\"").append(raw.packed(i));
            outlines.append("\",\"").append(output.packed(i)).append("\"],");
        }
        String rest =
                Json.of(
                        Json.object(
                                "from", seconds(findings.range.from()),
                                "to", seconds(findings.range.to()),
                                "bucket",
                                        new Json.Digits(
                                                Double.toString(raw.perBucket() / format.rateHz())),
                                "detects", findings.detects(),
                                "clock", clock(),
                                "channels", channels,
                                "markers", markers(),
                                "trials", trials(),
                                "events", log.events().stream().map(this::event).toList()));
        // Base64 needs no escaping, which would take longer than all the rest.
        return "{..." + rest + ",outlines:[" + outlines + "]}";
    }

    private Map<String, Object> channel(MeasuredMuscle muscle, Channel source) {
        QualitySummary quality = muscle.quality;
        return Json.object(
                "name", muscle.name,
                "rawUnit", source.unit(),
                "unit", muscle.unit,
                "snr", quality.snrDb(),
                "badges",
                        quality.seconds().entrySet().stream()
                                .map(
                                        fault ->
                                                word(fault.getKey())
                                                        + " for "
                                                        + ReportPage.duration(fault.getValue()))
                                .toList(),
                "faults", quality.faults().stream().map(fault -> fault(quality, fault)).toList(),
                "bursts", muscle.bursts.stream().map(this::burst).toList());
    }

    private static String word(Quality fault) {
        return fault.key().replace('_', ' ');
    }

    private List<Object> fault(QualitySummary quality, FaultSpan fault) {
        SampleSpan span = fault.span(), reach = quality.reach(fault);
        boolean swamps = fault.fault() == Quality.MOTION || quality.spoils(fault);
        return List.of(
                seconds(span.from()),
                seconds(span.to()),
                word(quality.told(fault)),
                quality.told(fault).cause(),
                swamps ? List.of(seconds(reach.from()), seconds(reach.to())) : List.of());
    }

    private List<Object> burst(MuscleBurst burst) {
        return List.of(
                seconds(burst.span().from()),
                seconds(burst.span().to()),
                Numbers.toDigits(burst.level().peak(), DIGITS),
                Numbers.toDigits(burst.frequencies().medianHz(), DIGITS));
    }

    private List<Object> event(LoggedEvent event) {
        String text =
                switch (event.kind()) {
                    case ALARM -> Alarm.of(event.label()).cause();
                    case GAP -> event.span().length() > findings.plan.maxGap() ? "lost" : "bridged";
                    default -> event.label();
                };
        return List.of(
                seconds(event.span().from()),
                seconds(event.span().to()),
                event.channel(),
                event.kind().key(),
                text);
    }

    private List<List<Object>> markers() {
        return findings.landmarks.markers().stream()
                .map(marker -> List.<Object>of(seconds(marker.at()), marker.text()))
                .toList();
    }

    private List<List<Object>> trials() {
        return findings.trials.stream()
                .map(
                        trial ->
                                List.<Object>of(
                                        seconds(trial.span().from()),
                                        seconds(trial.span().to()),
                                        trial.name()))
                .toList();
    }

    /** Returns from when on how much must be added to a time to give the clock's, in seconds. */
    private List<double[]> clock() {
        RecordingClock clock = findings.clock;
        if (clock == null) {
            return List.of();
        }
        LocalDateTime midnight = clock.start().toLocalDate().atStartOfDay();
        List<double[]> offsets = new ArrayList<>();
        // A new one each time that drift or summer time has moved the clock by half a second.
        long minute = Math.round(60 * format.rateHz());
        for (long sample = 0; sample <= findings.range.to(); sample += minute) {
            double shown =
                    (double)
                                    Duration.between(
                                                    midnight,
                                                    clock.timeAt(sample).toLocalDateTime())
                                            .toMillis()
                            / 1e3;
            double offset = Math.rint(1e3 * (shown - seconds(sample))) / 1e3;
            if (offsets.isEmpty() || Math.abs(offset - offsets.get(offsets.size() - 1)[1]) >= 0.5) {
                offsets.add(new double[] {seconds(sample), offset});
            }
        }
        return offsets;
    }

    private double seconds(long sample) {
        return Math.rint(1e4 * sample / format.rateHz()) / 1e4;
    }
}
