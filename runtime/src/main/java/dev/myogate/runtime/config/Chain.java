package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.dsp.PerChannel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.stage.StageCatalog;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Spelling;
import dev.myogate.runtime.settings.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list of stage tables, checked, fitted to a rate and joined up by their names. */
final class Chain {
    static final int MAX_STAGES = 32;
    static final Key<List<Table>> STAGES =
            Key.tables("stage", "The stages of the chain, up to " + MAX_STAGES)
                    .optional("the default chain");

    private static final String SOURCE = "source";

    /** Higher powers of a large signal would overflow. */
    private static final int MAX_DEGREE = 4;

    private final Map<String, Step> named = new LinkedHashMap<>();
    private final @Nullable Step origin;
    private @Nullable Step last;

    /**
     * Builds the steps.
     *
     * @param origin what stands for the source; null for the source itself
     */
    Chain(List<Table> stages, double rateHz, @Nullable Step origin) {
        this.origin = origin;
        last = origin;
        for (Table keys : stages) {
            Stage stage =
                    keys.has(StageCatalog.PER_CHANNEL)
                            ? perChannel(keys, rateHz)
                            : stage(keys, rateHz);
            Step step =
                    new Step(
                            keys.get(PartList.TYPE),
                            keys.without("name", "input").values(),
                            stage,
                            input(keys, last));
            if (Step.degreeOf(step) > MAX_DEGREE) {
                throw keys.error(
                        "type",
                        "the signal would be raised beyond its fourth power",
                        "square it twice at most");
            }
            if (keys.has(StageCatalog.NAME)
                    && (keys.get(StageCatalog.NAME).equals(SOURCE)
                            || named.put(keys.get(StageCatalog.NAME), step) != null)) {
                throw keys.error(
                        StageCatalog.NAME,
                        quote(keys.get(StageCatalog.NAME)) + " is taken",
                        "choose another name");
            }
            last = step;
        }
    }

    /**
     * Reads a file's stage tables, with defaults filled in and each named so that a user can find
     * it.
     */
    static List<Table> read(Table file) {
        List<Table> given = file.get(STAGES, List.of());
        if (given.size() > MAX_STAGES) {
            throw file.error(
                    STAGES, "there are " + given.size() + " stages", "use at most " + MAX_STAGES);
        }
        List<Table> stages = new ArrayList<>();
        for (Table table : given) {
            String position = "stage " + (stages.size() + 1);
            Object type = table.values().get("type");
            boolean plainType = type instanceof String text && text.matches("\\w{1,40}");
            boolean alone =
                    given.stream()
                                    .filter(
                                            other ->
                                                    Objects.equals(
                                                            other.values().get("type"), type))
                                    .count()
                            == 1;
            stages.add(
                    StageCatalog.TYPES.complete(
                            table.named(
                                    !plainType
                                            ? position
                                            : alone
                                                    ? String.valueOf(type)
                                                    : position + ", " + type)));
        }
        return stages;
    }

    /**
     * Returns the step that a table's {@code input} names, or {@code otherwise} without that key.
     */
    @Nullable Step input(Table table, @Nullable Step otherwise) {
        if (!table.has(StageCatalog.INPUT)) {
            return otherwise;
        }
        String name = table.get(StageCatalog.INPUT);
        if (!name.equals(SOURCE) && !named.containsKey(name)) {
            List<String> known = Stream.concat(Stream.of(SOURCE), named.keySet().stream()).toList();
            throw table.error(
                    StageCatalog.INPUT,
                    "no earlier stage has the name " + quote(name),
                    "give one that name, or " + Spelling.remedy(name, known));
        }
        return name.equals(SOURCE) ? origin : named.get(name);
    }

    private static Stage stage(Table keys, double rateHz) {
        return keys.build(() -> StageCatalog.TYPES.typeOf(keys).make(keys, rateHz));
    }

    private static Stage perChannel(Table shared, double rateHz) {
        List<Table> tables = shared.get(StageCatalog.PER_CHANNEL);
        if (tables.isEmpty() || tables.size() > StreamFormat.MAX_CHANNELS) {
            throw shared.error(
                    "per_channel",
                    "it lists " + tables.size() + " settings",
                    "give one for each channel");
        }
        List<Stage> stages = new ArrayList<>();
        for (Table own : tables) {
            Table keys =
                    shared.without("per_channel")
                            .named(shared.name() + ", channel " + (stages.size() + 1));
            for (Map.Entry<String, Object> entry : own.values().entrySet()) {
                if (StageCatalog.TYPES.common().names().contains(entry.getKey())) {
                    throw keys.error(
                            entry.getKey(),
                            "it cannot differ between channels",
                            "move it to the stage's own table");
                }
                keys = keys.with(entry.getKey(), entry.getValue());
            }
            stages.add(stage(StageCatalog.TYPES.complete(keys), rateHz));
        }
        return PerChannel.of(stages);
    }

    @Nullable Step last() {
        return last;
    }
}
