package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any stream, however damaged and however cut into blocks. */
class PipelinePropertyTest {
    static Stream<Arguments> stages() {
        return Stream.of(
                        "'bandpass'",
                        "'highpass', cutoff = 10",
                        "'lowpass', cutoff = 200",
                        "'notch'",
                        "'notch', frequency = 50",
                        "'rectify'",
                        "'moving_average'",
                        "'rms'",
                        "'tkeo'",
                        "'cufir'",
                        "'hilbert'",
                        "'ckf'",
                        "'makima_median', window = 3",
                        "'hankel', dimension = 20, block = 300",
                        "'wiener'",
                        "'vmd', averages = 2",
                        "'graph'")
                .flatMap(
                        stage ->
                                Stream.of("fixed", "float")
                                        .map(arithmetic -> Arguments.of(stage, arithmetic)));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void outputDoesNotDependOnBlockSize(String stage, String arithmetic) {
        String config =
                "arithmetic = '"
                        + arithmetic
                        + "'\nstage = [{type = "
                        + stage
                        + ", name = 'it'}]\n[detector]\ninput = 'it'";
        double[][] frames = damaged(stage.hashCode());
        Capture whole = Capture.of(config, frames);
        assertThat(whole.signal).hasSize(frames.length);
        assertThat(whole.events).isNotEmpty();
        for (int meanBlock : new int[] {1, 7, 100}) {
            Random random = new Random(meanBlock);
            Capture cut = new Capture(config, Recordings.format(1000, 3));
            for (double[] frame : frames) {
                cut.pipeline.frame(frame);
                if (random.nextInt(meanBlock) == 0) {
                    cut.pipeline.flush();
                }
            }
            cut.pipeline.finish();
            assertThat(cut.events).isEqualTo(whole.events);
            assertThat(cut.signal.equals(whole.signal)).as("equal signals").isTrue();
        }
    }

    @Test
    void aGapIsTheSameInOnePieceAsInEmptyRows() {
        for (int seed = 0; seed < 10; seed++) {
            double[][] frames = damaged(seed);
            Capture pieces = new Capture("[detector]", Recordings.format(1000, 3));
            int lost = 0;
            for (double[] frame : frames) {
                if (Arrays.stream(frame).allMatch(Double::isNaN)) {
                    lost++;
                } else {
                    pieces.pipeline.gap(lost);
                    pieces.pipeline.frame(frame);
                    lost = 0;
                }
            }
            pieces.pipeline.gap(lost);
            pieces.pipeline.finish();
            assertThat(pieces.events).isEqualTo(Capture.of("[detector]", frames).events);
        }
    }

    @Test
    void onsetsAndOffsetsAlternateInOrder() {
        for (int seed = 0; seed < 40; seed++) {
            double[][] frames = damaged(seed);
            Capture capture = Capture.of("[detector]", frames);
            assertThat(capture.events).extracting(Seen::decided).isSorted();
            assertThat(capture.events)
                    .allMatch(
                            e ->
                                    0 <= e.at()
                                            && e.at() <= e.decided()
                                            && e.decided() < frames.length);
            for (int channel = EventSlot.ALL; channel < 3; channel++) {
                List<Seen> changes =
                        capture.on(channel).stream()
                                .filter(
                                        e ->
                                                e.kind() != EventKind.GAP
                                                        && e.kind() != EventKind.ALARM)
                                .toList();
                assertThat(changes).extracting(Seen::at).isSorted();
                assertThat(
                                changes.stream()
                                        .map(e -> e.kind().key())
                                        .collect(Collectors.joining(" ", "", " ")))
                        .matches("(onset offset )+| ");
            }
        }
    }

    /** Bursts with runs of NaN, short and long, on one channel or on all. */
    private static double[][] damaged(long seed) {
        double[][] frames = Recordings.bursts(1000, 8.5, 3, seed);
        Random random = new Random(seed);
        for (int run = 0; run < 14; run++) {
            int start = random.nextInt(frames.length + 200) - 200;
            int end = Math.min(frames.length, start + 1 + random.nextInt(run % 2 == 0 ? 30 : 400));
            int channel = random.nextInt(5);
            for (int i = Math.max(0, start); i < end; i++) {
                Arrays.fill(
                        frames[i],
                        channel < 3 ? channel : 0,
                        channel < 3 ? channel + 1 : 3,
                        Double.NaN);
            }
        }
        return frames;
    }
}
