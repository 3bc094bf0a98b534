package dev.myogate.drivers.sensor.iio;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.nio.channels.Channels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ScanReaderTest {
    @Test
    @SuppressWarnings("InputStreamSlowMultibyteRead") // It never gives a byte.
    void aFailureOfItsThreadReachesTheOneThatPolls() {
        InputStream broken =
                new InputStream() {
                    @Override
                    public int read() {
                        throw new IllegalArgumentException("a bug");
                    }
                };
        try (ScanReader reader = new ScanReader(Channels.newChannel(broken), 4)) {
            assertThatThrownBy(
                            () -> {
                                while (reader.poll() == null && !Thread.interrupted()) {
                                    Thread.onSpinWait();
                                }
                            })
                    .hasRootCauseMessage("a bug");
        }
    }
}
