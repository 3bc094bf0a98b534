package dev.myogate.runtime.pipeline;

import static dev.myogate.runtime.event.EventKind.GAP;
import static dev.myogate.runtime.event.EventKind.OFFSET;
import static dev.myogate.runtime.event.EventKind.ONSET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
    @Test
    void aLookAheadThatWouldFillTheMemoryIsRefused() {
        assertThatThrownBy(
                        () ->
                                new Capture(
                                        "stage = [{type = 'vmd', block = 131072}]",
                                        Recordings.format(1000, 65)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("131071 samples ahead on 65 channels");
    }

    private static final String DETECT = "[detector]";

    @Test
    void aShortGapIsBridgedWithTheLastValue() {
        double[][] frames = lose(Recordings.bursts(1000, 4, 1, 1), 0, 2400, 100);
        assertThat(Capture.of(DETECT, frames).events)
                .extracting(Seen::kind)
                .containsExactly(ONSET, GAP, OFFSET);
        Capture plain = Capture.of("arithmetic = 'float'\nstage = [{type = 'rectify'}]", frames);
        assertThat(plain.events).containsExactly(new Seen(GAP, 0, 2400, 2500, 100));
        assertThat(Arrays.copyOfRange(plain.column(0), 2400, 2500)).containsOnly(frames[2399][0]);
    }

    @Test
    void aLongGapEndsTheActivationWithoutWaitingForData() {
        Capture capture = new Capture(DETECT, Recordings.format(1000, 1));
        Arrays.stream(Recordings.bursts(1000, 2.4, 1, 1)).forEach(capture.pipeline::frame);
        capture.pipeline.gap(101);
        assertThat(capture.events).hasSize(2).endsWith(new Seen(OFFSET, 0, 2400, 2500, 0));
    }

    @Test
    void afterALongGapTheStagesStartAfresh() {
        double[][] frames = lose(Recordings.bursts(1000, 4, 1, 1), 0, 2400, 101);
        double[] resumed = Capture.of("", frames).column(0);
        assertThat(Arrays.stream(resumed, 2400, 2501).allMatch(Double::isNaN)).isTrue();
        assertThat(Arrays.copyOfRange(resumed, 2501, 4000))
                .containsExactly(Capture.of("", Arrays.copyOfRange(frames, 2501, 4000)).column(0));
    }

    @Test
    void aNewOffsetAfterAnOutageIsNoActivation() {
        double[][] frames = lose(Recordings.bursts(1000, 2, 1, 1), 0, 1000, 300);
        IntStream.range(1300, 2000).forEach(i -> frames[i][0] -= 400);
        assertThat(Capture.of(DETECT, frames).events).extracting(Seen::kind).containsExactly(GAP);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e300, 0, 1023})
    void aBadChannelLeavesTheOthersAlone(double stuck) {
        double[][] frames = Recordings.bursts(1000, 7, 2, 1);
        Capture healthy = Capture.of(DETECT, frames);
        Arrays.stream(frames).forEach(frame -> frame[0] = stuck);
        Capture damaged = Capture.of(DETECT, frames);
        assertThat(damaged.column(1)).containsExactly(healthy.column(1));
        assertThat(damaged.on(1)).hasSize(4).isEqualTo(healthy.on(1));
        assertThat(damaged.on(EventSlot.ALL))
                .extracting(Seen::at)
                .isEqualTo(healthy.on(1).stream().map(Seen::at).toList());
        assertThat(damaged.on(0))
                .isEqualTo(stuck < 1e30 ? List.of() : List.of(new Seen(GAP, 0, 0, 6999, 7000)));
    }

    @Test
    void aChannelThatIsLostInMidBurstEndsItsActivation() {
        double[][] frames = lose(Recordings.bursts(1000, 7, 2, 1), 0, 2400, 1000);
        List<Seen> events = Capture.of(DETECT, frames).on(0);
        assertThat(events)
                .extracting(Seen::kind)
                .containsExactly(ONSET, OFFSET, GAP, ONSET, OFFSET);
        assertThat(events.get(1)).isEqualTo(new Seen(OFFSET, 0, 2400, 2504, 0));
    }

    @Test
    void aTrickleOfSamplesCannotHoldAnActivationOpen() {
        double[][] frames = Recordings.bursts(1000, 4, 1, 1);
        IntStream.range(0, 30).forEach(i -> lose(frames, 0, 2400 + 50 * i, 49));
        assertThat(Capture.of(DETECT, frames).events)
                .filteredOn(e -> e.kind() == OFFSET)
                .singleElement()
                .matches(e -> e.decided() < 2520);
    }

    @Test
    void allChannelsSpanFromTheFirstOnsetToTheLastOffset() {
        double[][] frames = Recordings.bursts(1000, 4.5, 2, 1);
        for (int i = frames.length - 1; i >= 700; i--) {
            frames[i][1] = frames[i - 700][1];
        }
        Capture capture = Capture.of(DETECT, frames);
        assertThat(capture.on(EventSlot.ALL))
                .extracting(Seen::at)
                .containsExactly(capture.on(0).get(0).at(), capture.on(1).get(1).at());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DETECT,
                "stage = [{type = 'bandpass'}, {type = 'tkeo', name = 't'}]\n[detector]\ninput = 't'"
            })
    void anOnsetNeedsNoSampleAfterItsDecision(String config) {
        double[][] frames = Recordings.bursts(1000, 4, 1, 1);
        Seen onset = Capture.of(config, frames).events.get(0);
        assertThat(Capture.of(config, Arrays.copyOf(frames, (int) onset.decided() + 1)).events)
                .startsWith(onset);
    }

    @Test
    void anEnvelopeSkipsTheBandPassAndTakesAThreshold() {
        double[][] frames =
                IntStream.range(0, 400)
                        .mapToObj(i -> new double[] {(i >= 200 && i < 300 ? 600 : 100) + i % 2})
                        .toArray(double[][]::new);
        Capture capture =
                new Capture(
                                "source = {type = 'ads1115', envelope = true, rate = 100}\ndetector = {threshold = 300}",
                                Recordings.format(100, 1))
                        .finish(frames);
        assertThat(capture.column(0)[250]).isCloseTo(600.5, within(1e-3));
        assertThat(capture.events.stream().mapToDouble(Seen::at).toArray())
                .containsExactly(new double[] {200, 300}, within(2.0));
    }

    @Test
    void lookAheadIsTakenOutOfTheSignal() {
        double[][] frames = {{1}, {2}, {5}, {3}};
        assertThat(Capture.of("stage = [{type = 'tkeo'}]", frames).column(0))
                .containsExactly(-1, -1, 19, -6);
    }

    @Test
    void aStageMayBranchFromTheSource() {
        double[][] frames = {{-1}, {2}};
        assertThat(
                        Capture.of(
                                        "stage = [{type = 'tkeo'}, {type = 'rectify', input = 'source'}]",
                                        frames)
                                .column(0))
                .containsExactly(1, 2);
    }

    @Test
    void fixedPointClampsAndCounts() {
        Capture capture =
                Capture.of("stage = [{type = 'rectify'}]", new double[][] {{3}, {-1e9}, {1e9}});
        assertThat(capture.column(0))
                .containsExactly(new double[] {3, 16 * 1024, 16 * 1024}, within(1e-3));
        assertThat(capture.pipeline.saturations()).isEqualTo(2);
    }

    private static double[][] lose(double[][] frames, int channel, int from, int count) {
        IntStream.range(from, from + count).forEach(i -> frames[i][channel] = Double.NaN);
        return frames;
    }
}
