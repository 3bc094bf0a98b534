package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Recording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** The markers and trials in a range of a recording, in order. */
record Landmarks(List<Landmark> markers, List<NamedSpan> trials) {
    /** A marker. */
    record Landmark(long at, String text) {}

    /** What a gateway notes of the signal, and what MNE marks as bad. No person's doing. */
    private static final Pattern BOOKKEEPING =
            Pattern.compile(
                    "(?s)gap|end of samples|trial|trial \\w+_\\d+|pause (start|end)|(BAD|bad)[ _].*|(onset|offset|gap|gesture|quality|reload|alarm|control) .+");

    /** An annotation with a duration is a trial, and one without is a marker. */
    static Landmarks of(AnalysisInput input, Recording.Summary recording, SampleSpan range) {
        double rateHz = recording.format().rateHz();
        List<Landmark> markers = new ArrayList<>();
        List<NamedSpan> trials = new ArrayList<>(input.trials());
        for (Annotation note : recording.annotations()) {
            if (BOOKKEEPING.matcher(note.text()).matches()) {
                continue;
            }
            String text = Annotation.isMarker(note.text()) ? note.markerText() : note.text();
            if (!(note.duration() > 0)) {
                markers.add(new Landmark(Math.round(note.onset() * rateHz), text));
            } else if (input.trials().isEmpty() && !text.isEmpty()) {
                trials.add(new NamedSpan(text, "", note.onset(), note.onset() + note.duration()));
            }
        }
        markers.removeIf(marker -> marker.at() < range.from() || marker.at() > range.to());
        markers.sort(Comparator.comparingLong(Landmark::at));
        trials.removeIf(trial -> trial.samples(rateHz).and(range).length() == 0);
        trials.sort(Comparator.comparingDouble(NamedSpan::fromSeconds));
        return new Landmarks(markers, trials);
    }
}
