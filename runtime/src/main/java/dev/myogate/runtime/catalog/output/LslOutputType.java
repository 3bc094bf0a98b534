package dev.myogate.runtime.catalog.output;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.link.lsl.LslLibrary;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.LslOutput;
import dev.myogate.runtime.output.LslOutput.LslContent;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The {@code lsl} output. */
final class LslOutputType implements OutputType {
    private static final Key<String> NAME =
            Key.text("name", "What its streams' names begin with, as in `myogate-events`")
                    .byDefault("myogate");
    private static final Key<List<LslContent>> STREAMS =
            Key.of(
                            "streams",
                            new ValueType.ChoiceList<>(
                                    new ValueType.NamedChoice<>(LslContent.class),
                                    "is no stream of this output"),
                            "Which streams it sends")
                    .byDefault(List.of("raw", "envelope", "events"));
    private static final Key<String> SOURCE_ID =
            Key.text(
                            "source_id",
                            "What its streams' source ids begin with. By them a recorder finds the streams again after a restart")
                    .optional("the name, and a code for this machine");
    private static final Key<Boolean> JSON =
            Key.flag(
                            "json",
                            "Sends each event as JSON with all its fields, in place of a short text")
                    .implying(false);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "lsl",
                "Sends the raw signal, its envelope and the events by Lab Streaming Layer",
                Keys.of(NAME, STREAMS, SOURCE_ID, JSON));
    }

    @Override
    public void requireInstalled() {
        LslLibrary.load();
    }

    @Override
    public OutputPlan plan(Table keys) {
        String name = plain(keys, NAME);
        String stated = keys.has(SOURCE_ID) ? plain(keys, SOURCE_ID) : "";
        Set<LslContent> contents = Set.copyOf(keys.get(STREAMS));
        if (contents.isEmpty()) {
            throw keys.error(STREAMS, "there is nothing to send", "list raw, envelope or events");
        }
        boolean json = keys.get(JSON);
        return new OutputPlan(
                "lsl " + name,
                keys.values(),
                plan -> {},
                site -> {
                    requireInstalled();
                    String id = stated.isEmpty() ? name + "-" + machineCode() : stated;
                    return new LslOutput(new LslOutput.LslOffer(name, id, contents, json), site);
                });
    }

    /** Receivers put these texts into queries unescaped, to find a stream again. */
    private static String plain(Table keys, Key<String> key) {
        String text = keys.get(key);
        if (!text.matches("\\w[\\w .-]{0,39}")) {
            throw keys.error(
                    key,
                    quote(text) + " cannot be part of a stream's name or id",
                    "use up to 40 letters, digits, spaces and . - _");
        }
        return text;
    }

    /** A digest, since the machine's id is not meant for the network. Clones differ by name. */
    private static String machineCode() {
        String identity = "myogate" + textOf("/etc/machine-id") + textOf("/etc/hostname");
        return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(0, 8);
    }

    private static String textOf(String file) {
        try {
            return Files.readString(Path.of(file), UTF_8).strip();
        } catch (IOException e) {
            return "";
        }
    }
}
