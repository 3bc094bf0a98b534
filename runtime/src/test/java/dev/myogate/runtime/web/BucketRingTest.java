package dev.myogate.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class BucketRingTest {
    private final BucketRing ring = new BucketRing(1, 10);

    private float[] read(long from) {
        ByteBuffer bytes =
                ByteBuffer.wrap(Base64.getDecoder().decode(ring.encode(from, ring.end())));
        float[] values = new float[bytes.capacity() / Float.BYTES];
        bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
        return values;
    }

    private void fill(long from, long to) {
        for (long sample = from; sample < to; sample++) {
            ring.moveTo(sample);
            ring.open()[0] = (double) sample;
        }
    }

    @Test
    void aGapShowsNothingOfWhatTheRingHeldBefore() {
        fill(0, 5000);
        fill(5020, 5031);
        assertThat(read(498)).containsExactly(4989, 4999, Float.NaN, Float.NaN, 5029);
        fill(90_000, 90_011);
        assertThat(read(8998)).containsExactly(Float.NaN, Float.NaN, 90_009);
    }
}
