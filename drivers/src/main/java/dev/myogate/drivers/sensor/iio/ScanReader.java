package dev.myogate.drivers.sensor.iio;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Reads whole scans from a character device on its own thread, since that read blocks. */
final class ScanReader implements AutoCloseable {
    private static final int MAX_WAITING = 1 << 16;
    private static final int SCANS_PER_READ = 256;

    private final ReadableByteChannel channel;
    private final BlockingQueue<byte[]> scans = new ArrayBlockingQueue<>(MAX_WAITING);
    private volatile boolean ended;
    private volatile @Nullable Throwable failure;

    ScanReader(Path device, int scanBytes) {
        this(open(device), scanBytes);
    }

    ScanReader(ReadableByteChannel channel, int scanBytes) {
        this.channel = channel;
        Thread thread = new Thread(() -> run(scanBytes), "iio");
        thread.setDaemon(true);
        thread.start();
    }

    private static FileChannel open(Path device) {
        try {
            return FileChannel.open(device);
        } catch (AccessDeniedException e) {
            throw DeviceException.denied(device, "iio");
        } catch (IOException e) {
            throw new DeviceException(
                    device + " does not open", "close any other program that captures from it");
        }
    }

    private void run(int scanBytes) {
        try {
            ByteBuffer buffer = ByteBuffer.allocate(SCANS_PER_READ * scanBytes);
            while (channel.read(buffer) >= 0) {
                for (buffer.flip(); buffer.remaining() >= scanBytes; ) {
                    byte[] scan = new byte[scanBytes];
                    buffer.get(scan);
                    boolean unused = scans.offer(scan);
                }
                buffer.compact();
            }
        } catch (IOException e) {
            Logger.debug("the capture has ended: {}", e.getMessage());
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ended = true;
        }
    }

    /** Returns the oldest scan that is waiting, or null. After the last, says why it was. */
    byte @Nullable [] poll() {
        boolean over = ended;
        byte[] scan = scans.poll();
        if (scan == null && over) {
            if (failure != null) {
                throw new IllegalStateException("the thread that reads scans failed", failure);
            }
            throw DeviceException.lost("check that the chip's driver is still bound");
        }
        return scan;
    }

    /** Also ends a read that is blocked. */
    @Override
    public void close() {
        Quietly.close(channel);
    }
}
