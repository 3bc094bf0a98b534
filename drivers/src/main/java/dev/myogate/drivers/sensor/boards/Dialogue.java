package dev.myogate.drivers.sensor.boards;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Commands and replies on a link, with a character for each byte. */
public final class Dialogue {
    private static final int MAX_HEARD = 4096;

    private final Link link;
    private final Waiter waiter;
    private final StringBuilder heard = new StringBuilder();

    Dialogue(Link link, Waiter waiter) {
        this.link = link;
        this.waiter = waiter;
    }

    public void send(String command) {
        link.write(command.getBytes(ISO_8859_1));
    }

    /** Throws away what arrives for so long. */
    public void drain(long millis) {
        waiter.until(() -> !listen(), millis);
        heard.setLength(0);
    }

    /**
     * Sends a command, and returns all that was heard up to its reply; or null if none came in
     * time.
     */
    public @Nullable String ask(String command, Pattern reply, long millis) {
        heard.setLength(0);
        send(command);
        return waiter.until(() -> listen() && reply.matcher(heard).find(), millis)
                ? heard.toString()
                : null;
    }

    private boolean listen() {
        heard.append(new String(link.poll(), ISO_8859_1))
                .delete(0, Math.max(0, heard.length() - MAX_HEARD));
        return true;
    }

    /** Explains a board that does not answer, and has the next attempt made at its other speed. */
    public DeviceException silence(String board, String remedy) {
        link.tryOtherSpeed();
        return new DeviceException("no " + board + " answers", remedy);
    }
}
