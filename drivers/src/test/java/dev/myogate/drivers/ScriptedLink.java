package dev.myogate.drivers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** Gives one chunk a poll, where "unplug" is a lost connection. A command may queue a reply. */
public final class ScriptedLink implements Link {
    public final Deque<String> script;
    public final StringBuilder written = new StringBuilder();
    public UnaryOperator<String> replies = command -> "";
    public int connections;

    public ScriptedLink(String... chunks) {
        script = new ArrayDeque<>(List.of(chunks));
    }

    @Override
    public String name() {
        return "board";
    }

    @Override
    public void connect(Waiter waiter) {
        connections++;
    }

    @Override
    public byte[] poll() {
        String chunk = script.isEmpty() ? "" : script.remove();
        if (chunk.equals("unplug")) {
            throw DeviceException.lost("check the cable");
        }
        return chunk.getBytes(ISO_8859_1);
    }

    @Override
    public void write(byte[] bytes) {
        written.append(new String(bytes, ISO_8859_1));
        script.add(replies.apply(new String(bytes, ISO_8859_1)));
    }

    @Override
    public void disconnect() {}
}
