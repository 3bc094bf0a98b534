package dev.myogate.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.myogate.runtime.pipeline.Arithmetic;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AllocationTest {
    @ParameterizedTest
    @EnumSource(Arithmetic.class)
    void nothingIsAllocatedFromRingToDecision(Arithmetic arithmetic) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        RingToDecision path = new RingToDecision(arithmetic);
        long least = Long.MAX_VALUE;
        // Each round plays the same recording. Class loading and the JIT allocate in the first few.
        for (int round = 0; round < 8; round++) {
            long events = path.events;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int block = 0; block < 600; block++) {
                path.block();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(path.events - events).isGreaterThan(30);
        }
        assertThat(least).isZero();
    }
}
