package dev.myogate.drivers.system;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** What systemd is told of a service: that it is ready, that it lives, and that it stops. */
public final class ServiceManager {
    /** Several beats may go missing before the watchdog's time is up. */
    private static final int BEATS_PER_TIMEOUT = 4;

    private final @Nullable NotifySocket socket;
    private final long beatNanos;
    private long nextBeat = System.nanoTime();

    private ServiceManager(@Nullable NotifySocket socket, long beatNanos) {
        this.socket = socket;
        this.beatNanos = beatNanos;
    }

    /** Finds the manager in the environment. Without one, every call does nothing. */
    public static ServiceManager of(Map<String, String> environment) {
        String address = environment.getOrDefault("NOTIFY_SOCKET", "");
        if (address.isEmpty()) {
            return new ServiceManager(null, 0);
        }
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        long timeoutNanos = micros.matches("\\d{1,15}") ? 1000 * Long.parseLong(micros) : 0;
        try {
            return new ServiceManager(new NotifySocket(address), timeoutNanos / BEATS_PER_TIMEOUT);
        } catch (IOException | LinkageError e) {
            Logger.warn(
                    "the service manager cannot be told that the gateway runs: {}\n  fix: run sudo myogate --version once, or set Type=exec and WatchdogSec=0 in the unit",
                    e.getMessage());
            return new ServiceManager(null, 0);
        }
    }

    public void ready() {
        send("READY=1");
    }

    /** Feeds the watchdog if that is due. It never waits, and belongs to one thread. */
    public void alive() {
        if (beatNanos > 0 && System.nanoTime() - nextBeat >= 0) {
            nextBeat = System.nanoTime() + beatNanos;
            send("WATCHDOG=1");
        }
    }

    public void stopping() {
        send("STOPPING=1");
    }

    private void send(String state) {
        if (socket != null) {
            socket.send(state.getBytes(US_ASCII));
        }
    }
}
