package dev.myogate.drivers.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SupervisorTest {
    private final FakeClock clock = new FakeClock();
    private final CapturingSink sink = new CapturingSink();
    private LongPredicate held = time -> false;
    private Runnable onStart = () -> {};
    private Runnable onPoll = () -> {};
    private int stops;
    private final List<Long> startMillis = new ArrayList<>();

    /** A board whose sample n is due at n ms, and whose counter wraps at 256. */
    private Device board(LongPredicate plugged, LongPredicate heard, double trueHz) {
        Selection selection = Wirings.of().select(Converter.unsigned("", 0, 1, 1, 23), 1000);
        return new Device() {
            private Sequencer sequencer;
            private int next;

            @Override
            public String name() {
                return "board";
            }

            @Override
            public double rateHz() {
                return 1000;
            }

            @Override
            public StreamFormat start(Waiter waiter) {
                startMillis.add(millis());
                onStart.run();
                requirePlugged();
                sequencer = new Sequencer(selection, 256);
                next = (int) (millis() * trueHz / 1000);
                return selection.format();
            }

            private void requirePlugged() {
                if (!plugged.test(millis())) {
                    throw DeviceException.lost("plug it in");
                }
            }

            @Override
            public void poll(SampleSink out) {
                clock.park(4 * Clock.MILLI);
                requirePlugged();
                for (; !held.test(millis()) && next < millis() * trueHz / 1000; next++) {
                    if (heard.test(next)) {
                        sequencer.frame(next % 256, new int[] {next});
                    }
                }
                onPoll.run();
                sequencer.deliver(out, clock.nanos());
            }

            @Override
            public Sequencer sequencer() {
                return sequencer;
            }

            @Override
            public void stop() {
                stops++;
            }
        };
    }

    private long millis() {
        return clock.now / Clock.MILLI;
    }

    private Supervisor run(Device device, long untilMillis) {
        Supervisor source = new Supervisor(device, clock);
        if (source.open(() -> millis() >= untilMillis) != null) {
            source.stream(sink, () -> millis() >= untilMillis);
        }
        return source;
    }

    /** Returns by how many samples the last one is out of its place. */
    private long timeError() {
        List<Long> values =
                sink.items.stream()
                        .filter(item -> item.startsWith("["))
                        .map(item -> Long.parseLong(item.replaceAll("\\D", "")))
                        .toList();
        return values.size() + sink.lost - 1 - (values.get(values.size() - 1) - values.get(0));
    }

    @Test
    void waitsForALateBoardWithBackOff() {
        run(board(time -> time > 9000, sample -> true, 1000), 11_000);
        assertThat(startMillis).containsExactly(0L, 250L, 750L, 1750L, 3750L, 5750L, 7750L, 9750L);
        assertThat(sink.lost).isZero();
    }

    @Test
    void anUnpluggingIsAGapAsLongAsItTook() {
        Supervisor source =
                run(board(time -> time < 1000 || time > 40_000, sample -> true, 1000), 45_000);
        assertThat(sink.lost).isGreaterThan(39_000);
        assertThat(timeError()).isBetween(-5L, 5L);
        assertThat(source.remarks()).isEqualTo("reconnections: 1");
    }

    @Test
    void aSilenceIsReportedWithoutWaitingForData() {
        run(board(time -> true, sample -> sample < 1000, 1000), 3020);
        assertThat(sink.lost).as("beyond the longest max_gap").isGreaterThan(1000);
    }

    @Test
    void aStallThatACounterExplainsIsCountedOnceAndExactly() {
        run(board(time -> true, sample -> sample < 1000 || sample >= 2500, 1000), 4000);
        assertThat(sink.lost).isEqualTo(1500);
        assertThat(startMillis).hasSize(1);
    }

    @Test
    void aStallThatLosesNothingKeepsEverySample() {
        held = time -> time >= 1000 && time < 2500;
        run(board(time -> true, sample -> true, 1000), 4000);
        assertThat(sink.lost).isZero();
        assertThat(timeError()).isZero();
    }

    @Test
    void aPauseOfTheHostIsNotTheBoardsSilence() {
        // Straight after a poll that found nothing, and the link's own thread needs time as well.
        held = time -> time >= 1000 && time < 6100;
        onPoll = () -> clock.now += millis() == 1100 ? 4900 * Clock.MILLI : 0;
        run(board(time -> true, sample -> true, 1000), 8000);
        assertThat(startMillis).hasSize(1);
        assertThat(sink.lost).isZero();
    }

    @Test
    void afterABugTheDeviceIsSetUpAgainAndTheTimeBetweenIsAGap() {
        onStart = () -> failIf(startMillis.size() % 2 == 1);
        onPoll = () -> failIf(millis() == 3000);
        Supervisor source = new Supervisor(board(time -> true, sample -> true, 1000), clock);
        assertThat(bugsWhileRunning(source, sink)).isEqualTo(3);
        assertThat(stops).isEqualTo(3);
        assertThat(sink.lost).isCloseTo(2000, within(10L));
        assertThat(timeError()).isBetween(-5L, 5L);
    }

    @Test
    void aBugInTheSinkRepeatsNoFrameAndKeepsTimeTrue() {
        SampleSink faulty =
                new SampleSink() {
                    private int gaps;

                    @Override
                    public void frame(double[] values) {
                        sink.frame(values);
                        failIf(values[0] == 1001);
                    }

                    @Override
                    public void gap(long frames) {
                        sink.gap(frames);
                        failIf(++gaps == 1);
                    }

                    @Override
                    public void flush() {}
                };
        Supervisor source = new Supervisor(board(time -> true, sample -> true, 1000), clock);
        assertThat(bugsWhileRunning(source, faulty)).isEqualTo(2);
        assertThat(sink.items).filteredOn(item -> item.startsWith("[")).doesNotHaveDuplicates();
        assertThat(sink.items).contains("[1003]");
        assertThat(timeError()).isBetween(-5L, 5L);
    }

    private static void failIf(boolean condition) {
        if (condition) {
            throw new IllegalStateException("a bug");
        }
    }

    /** Runs for 8 s as the gateway does, trying again a second after each bug. */
    private int bugsWhileRunning(Supervisor source, SampleSink out) {
        int bugs = 0;
        while (millis() < 8000) {
            try {
                source.open(() -> false);
                source.stream(out, () -> millis() >= 8000);
            } catch (IllegalStateException e) {
                bugs++;
                clock.now += Clock.SECOND;
            }
        }
        return bugs;
    }

    @Test
    void anUnusableBoardEndsARunOnlyBeforeItsFirstSamples() {
        onStart =
                () -> {
                    if (millis() > 1000 && millis() < 4000) {
                        throw new InputException("source.inputs", "it has fewer", "give those");
                    }
                };
        run(board(time -> time < 1000 || time > 1100, sample -> true, 1000), 8000);
        assertThat(sink.items).endsWith("[" + (millis() - 1) + "]");
        assertThat(timeError()).isBetween(-5L, 5L);

        clock.now = 2 * Clock.SECOND;
        assertThatThrownBy(() -> run(board(time -> true, sample -> true, 1000), 8000))
                .isInstanceOf(InputException.class);
    }

    @Test
    void theWatchdogSetsASilentBoardUpAgain() {
        run(board(time -> true, sample -> sample < 1000 || startMillis.size() > 1, 1000), 6000);
        assertThat(startMillis).hasSize(2);
        assertThat(timeError()).isBetween(-5L, 5L);
    }

    @Test
    void measuresTheRate() {
        assertThat(run(board(time -> true, sample -> sample % 10 > 0, 900), 8000).measuredHz())
                .isCloseTo(900, within(2.0));
        for (int hz : new int[] {900, 995}) {
            RateWatch watch = new RateWatch();
            IntStream.range(0, 10 * hz).forEach(i -> watch.add(1, i * Clock.SECOND / hz));
            assertThat(watch.partsFrom(1000)).isEqualTo(hz == 900);
        }
    }
}
