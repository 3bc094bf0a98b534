package dev.myogate.drivers.emit.actuator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.util.function.DoubleFunction;

/** Writes a text for each level to a serial port. Whatever comes back is discarded. */
public final class SerialActuator implements Actuator {
    private final Link link;
    private final DoubleFunction<String> text;

    public SerialActuator(Link link, DoubleFunction<String> text) {
        this.link = link;
        this.text = text;
    }

    @Override
    public void connect(double level) {
        link.connect(new Waiter(Clock.SYSTEM, () -> false));
        set(level);
    }

    @Override
    public void set(double level) {
        link.poll();
        link.write(text.apply(level).getBytes(UTF_8));
    }

    @Override
    public void disconnect() {
        link.disconnect();
    }
}
