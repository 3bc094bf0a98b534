package dev.myogate.drivers.emit.input;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import dev.myogate.drivers.support.DeviceException;
import java.nio.file.Path;

/** A device file, through the C library: Java's own files can neither ioctl nor refuse to block. */
final class LinuxNode implements DeviceNode {
    private static final int WRITE_ONLY = 1, NON_BLOCKING = 0x800, CLOSE_ON_EXEC = 0x80000;
    private static final int EPERM = 1, EINTR = 4, EAGAIN = 11, EACCES = 13;

    /** The calls of the C library that this needs. */
    interface NodeCalls extends Library {
        int open(String path, int flags);

        int ioctl(int fd, NativeLong request, Object... arguments);

        NativeLong write(int fd, byte[] buffer, NativeLong length);

        int close(int fd);

        String strerror(int error);
    }

    private final NodeCalls calls;
    private final Path path;
    private final String remedy;
    private final int descriptor;

    LinuxNode(Path path, String remedy) {
        this.path = path;
        this.remedy = remedy;
        calls = load();
        descriptor = calls.open(path.toString(), WRITE_ONLY | NON_BLOCKING | CLOSE_ON_EXEC);
        if (descriptor < 0) {
            throw failed(Native.getLastError());
        }
    }

    private static NodeCalls load() {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new DeviceException("this output needs Linux", "try the config with --dry-run");
        }
        try {
            return Native.load("c", NodeCalls.class);
        } catch (LinkageError e) {
            throw new DeviceException(
                    "the C library cannot be called (" + e.getMessage() + ")",
                    "set TMPDIR to a folder that can be written to, and that allows programs to run");
        }
    }

    @Override
    public boolean write(byte[] bytes) {
        int written = calls.write(descriptor, bytes, new NativeLong(bytes.length)).intValue();
        int error = Native.getLastError();
        if (written < 0 && error != EAGAIN && error != EINTR) {
            throw failed(error);
        }
        return written == bytes.length;
    }

    @Override
    public void control(int request, int argument) {
        require(calls.ioctl(descriptor, new NativeLong(request), new NativeLong(argument)));
    }

    @Override
    public void control(int request, byte[] argument) {
        require(calls.ioctl(descriptor, new NativeLong(request), new Object[] {argument}));
    }

    private void require(int result) {
        if (result < 0) {
            throw failed(Native.getLastError());
        }
    }

    private DeviceException failed(int error) {
        return new DeviceException(
                path + " cannot be used (" + calls.strerror(error) + ")",
                (error == EACCES || error == EPERM)
                        ? "give this user the right to write to it; docs/outputs.md has the udev rule"
                        : remedy);
    }

    @Override
    public void close() {
        calls.close(descriptor);
    }
}
