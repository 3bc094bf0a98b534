package dev.myogate.drivers.link;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The far end of a new pseudo-terminal, which other programs open as a serial port. Linux only. */
public final class Pty implements Link {
    private static final int READ_WRITE = 2,
            NO_CONTROL = 0x100,
            NON_BLOCKING = 0x800,
            CLOSE_ON_EXEC = 0x80000;
    private static final int HUNG_UP = 0x10;
    private static final int TIOCNXCL = 0x540D;

    /** The calls of the C library that this needs. */
    interface PtyCalls extends Library {
        PtyCalls LIBRARY = Native.load("c", PtyCalls.class);

        int open(String path, int flags);

        int unlockpt(int fd);

        String ptsname(int fd);

        int tcgetattr(int fd, byte[] termios);

        void cfmakeraw(byte[] termios);

        int tcsetattr(int fd, int when, byte[] termios);

        int ioctl(int fd, NativeLong request, Object... arguments);

        int poll(int[] pollfd, NativeLong count, int millis);

        NativeLong read(int fd, byte[] buffer, NativeLong length);

        NativeLong write(int fd, byte[] buffer, NativeLong length);

        int close(int fd);
    }

    private final Path link;
    private final byte[] buffer = new byte[1024];
    private int master = -1;
    private boolean wasInUse;

    /** Prepares a port that will appear under this name. */
    public Pty(Path link) {
        this.link = link;
    }

    @Override
    public String name() {
        return link.toString();
    }

    @Override
    public void connect(Waiter waiter) {
        create();
    }

    private void create() {
        master =
                System.getProperty("os.name").equals("Linux")
                        ? PtyCalls.LIBRARY.open(
                                "/dev/ptmx", READ_WRITE | NO_CONTROL | NON_BLOCKING | CLOSE_ON_EXEC)
                        : -1;
        if (master < 0 || PtyCalls.LIBRARY.unlockpt(master) != 0) {
            throw new DeviceException(
                    "no pseudo-terminal can be made on this system",
                    "make a pair of ports with socat, and name one of them");
        }
        String port = PtyCalls.LIBRARY.ptsname(master);
        int slave = openNearEnd();
        byte[] termios = new byte[256];
        PtyCalls.LIBRARY.tcgetattr(slave, termios);
        PtyCalls.LIBRARY.cfmakeraw(termios);
        PtyCalls.LIBRARY.tcsetattr(slave, 0, termios);
        PtyCalls.LIBRARY.close(slave);
        try {
            Files.createSymbolicLink(link, Path.of(port));
        } catch (IOException e) {
            PtyCalls.LIBRARY.close(master);
            master = -1;
            throw new DeviceException(
                    "a port cannot be made under this name",
                    "give a new name in a folder that you can write to");
        }
    }

    private int openNearEnd() {
        return PtyCalls.LIBRARY.open(
                PtyCalls.LIBRARY.ptsname(master), READ_WRITE | NO_CONTROL | CLOSE_ON_EXEC);
    }

    /** Returns whether some program has the port open. */
    public boolean isInUse() {
        boolean inUse = isOpenElsewhere();
        if (wasInUse && !inUse) {
            unlock();
        }
        wasInUse = inUse;
        return inUse;
    }

    /** A real port loses a killed program's exclusive lock, and a pseudo-terminal would keep it. */
    private void unlock() {
        int slave = openNearEnd();
        if (slave >= 0) {
            PtyCalls.LIBRARY.ioctl(slave, new NativeLong(TIOCNXCL));
            PtyCalls.LIBRARY.close(slave);
        } else if (!isOpenElsewhere()) {
            // Only root gets past the lock, so anyone else needs a new port.
            disconnect();
            create();
        }
    }

    private boolean isOpenElsewhere() {
        // A struct pollfd: the descriptor, then the events asked for and those found, 16 bits each.
        int[] pollfd = {master, 0};
        PtyCalls.LIBRARY.poll(pollfd, new NativeLong(1), 0);
        return ((pollfd[1] | pollfd[1] >> 16) & HUNG_UP) == 0;
    }

    @Override
    public byte[] poll() {
        int length =
                PtyCalls.LIBRARY.read(master, buffer, new NativeLong(buffer.length)).intValue();
        return length <= 0 ? NOTHING : Arrays.copyOf(buffer, length);
    }

    /** As on a real line, what nobody listens to, or has room for, is lost. */
    @Override
    public void write(byte[] bytes) {
        if (isInUse()) {
            PtyCalls.LIBRARY.write(master, bytes, new NativeLong(bytes.length));
        }
    }

    @Override
    public void disconnect() {
        if (master >= 0) {
            Quietly.close(() -> Files.deleteIfExists(link));
            PtyCalls.LIBRARY.close(master);
        }
        master = -1;
        wasInUse = false;
    }
}
