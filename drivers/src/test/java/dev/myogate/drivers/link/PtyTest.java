package dev.myogate.drivers.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLong;
import dev.myogate.drivers.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PtyTest {
    private static final int READ_WRITE_NO_CONTROL = 0x102;
    private static final long TIOCEXCL = 0x540C, TIOCGEXCL = 0x80045440L;

    @Test
    void aLockEndsWithTheProgramThatHeldIt(@TempDir Path folder) {
        Needs.linux();
        Pty.PtyCalls c = Pty.PtyCalls.LIBRARY;
        Pty pty = new Pty(folder.resolve("port"));
        pty.connect(null);
        try {
            int killed = c.open(pty.name(), READ_WRITE_NO_CONTROL);
            assertThat(c.ioctl(killed, new NativeLong(TIOCEXCL))).isZero();
            assertThat(pty.isInUse()).isTrue();
            c.close(killed);
            assertThat(pty.isInUse()).isFalse();

            int next = c.open(pty.name(), READ_WRITE_NO_CONTROL);
            int[] locked = {-1};
            c.ioctl(next, new NativeLong(TIOCGEXCL, true), (Object) locked);
            c.close(next);
            assertThat(locked).containsExactly(0);
        } finally {
            pty.disconnect();
        }
    }
}
