package dev.myogate.drivers.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.support.Clock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RealTimeSourceTest {
    @Test
    void afterAFaultItGoesOnWhereItWasOnItsFirstTimeline() {
        FrameReader counting =
                new FrameReader() {
                    private int next;
                    private boolean failed;

                    @Override
                    public StreamFormat format() {
                        return new StreamFormat(
                                1000, List.of(new Channel("a", "", 1, Scale.COUNTS)));
                    }

                    @Override
                    public boolean read(double[] frame) {
                        if (next == 510 && !failed) {
                            failed = true;
                            throw new IllegalStateException("a bug");
                        }
                        frame[0] = next++;
                        return true;
                    }

                    @Override
                    public void close() {}
                };
        FakeClock clock = new FakeClock();
        CapturingSink sink = new CapturingSink();
        Source source = new RealTimeSource(counting, clock);
        assertThatThrownBy(() -> source.stream(sink, () -> false)).hasMessage("a bug");
        clock.now += Clock.SECOND;
        source.stream(sink, () -> clock.now > 3 * Clock.SECOND);
        assertThat(sink.items)
                .isEqualTo(IntStream.range(0, 3000).mapToObj(i -> "[" + i + "]").toList());
    }
}
