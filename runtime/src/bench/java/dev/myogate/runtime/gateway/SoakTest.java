package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
@EnabledOnOs(OS.LINUX)
class SoakTest {
    @Test
    void halfAnHourOfGapsOutagesAndRotationLosesAndLeaksNothing(@TempDir Path folder)
            throws IOException {
        Soak soak = new Soak(folder, 500, 2, 1800, 20);
        assertThat(soak.run()).isTrue();
        Soak.Account account = soak.account();
        assertThat(soak.board.outages).isGreaterThan(2);
        assertThat(account.files()).isGreaterThan(50);
        assertThat(account.onsets()).isGreaterThan(500);
        assertThat(account.measured()).isEqualTo(soak.board.sent);
        assertThat(account.sameValues()).isTrue();
        assertThat(account.lostInEvents()).isEqualTo(account.lost());
        assertThat(account.samples()).isCloseTo(soak.elapsed(), within((long) soak.board.outages));
        Soak.Held first = soak.held.get(0), last = soak.held.get(soak.held.size() - 1);
        assertThat(last.threads()).isLessThanOrEqualTo(first.threads());
        // A reading may fall between two files, or on a folder that is being synced.
        assertThat(last.descriptors()).isLessThanOrEqualTo(first.descriptors() + 3);
    }
}
