package dev.myogate.drivers.time;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.support.Decimals;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;

/**
 * The real calendar clock. It is judged by files, since asking the kernel would load a native
 * library into every gateway. Where those files are absent it is never synchronised, and never
 * sleeps.
 */
public final class LinuxWallClock implements WallClock {
    /** systemd-timesyncd touches this at every answer, which by default is at most 35 min apart. */
    private static final File SYNCHRONISED = new File("/run/systemd/timesync/synchronized");

    private static final long FRESH_MILLIS = 3_600_000;

    @Override
    public double unix() {
        Instant now = Instant.now();
        return (double) now.getEpochSecond() + now.getNano() / 1e9;
    }

    @Override
    public boolean isSynchronised() {
        long touched = SYNCHRONISED.lastModified();
        return touched > 0 && Math.abs(System.currentTimeMillis() - touched) < FRESH_MILLIS;
    }

    @Override
    public double slept() {
        try (InputStream in = new FileInputStream("/proc/uptime")) {
            String uptime = new String(in.readNBytes(64), US_ASCII).split(" ", 2)[0];
            double slept = Decimals.parse(uptime) - System.nanoTime() / 1e9;
            return Double.isNaN(slept) ? 0 : slept;
        } catch (IOException e) {
            return 0;
        }
    }
}
