package dev.myogate.runtime.catalog;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.discover.Alternatives;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.stage.StageCatalog;
import dev.myogate.runtime.config.ConfigKeys;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.ValueType;
import dev.myogate.runtime.study.StudyPlan;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes docs/keys.md from the declarations. */
final class KeysPage {
    private static final String INTRODUCTION =
            """
            # Keys

            <!-- Generated from the keys' declarations. KeysPageTest says how to write it again. -->

            This page lists every key of a [config](config.md). A *length* is a whole number of samples, or a
            time such as `"150 ms"`, `"0.5 s"`, `"10 min"` or `"1 h"`. A *path* starts from the config's folder.
            """;

    /** The page that explains each table. */
    private static final Map<String, String> GUIDES =
            Map.of(
                    "recording",
                    "[Recording](recording.md)",
                    "dashboard",
                    "[The page](page.md)",
                    "quality",
                    "[Signal quality](quality.md)",
                    "features",
                    "[Config](config.md#features)",
                    "detector",
                    "[Config](config.md#detector)",
                    "effort",
                    "[Config](config.md#effort)",
                    "control",
                    "[Controls](controls.md)",
                    "source",
                    "[Sensors](devices.md)",
                    "stage",
                    "[Stages](stages.md)",
                    "output",
                    "[Outputs](outputs.md)");

    private final StringBuilder page = new StringBuilder(INTRODUCTION);

    private KeysPage() {}

    static String text() {
        KeysPage writer = new KeysPage();
        writer.paragraph("## Top level");
        writer.table(ConfigKeys.topLevel());
        ConfigKeys.tables()
                .forEach(
                        (name, keys) -> {
                            writer.heading(
                                    name,
                                    (name.equals("control") || name.equals("trigger"))
                                            ? "[[" + name + "]]"
                                            : "[" + name + "]");
                            writer.table(keys);
                        });
        writer.parts("source", "[source]", SourceCatalog.TYPES);
        writer.paragraph("## Several sources");
        writer.paragraph(
                "Each `[[source]]` also takes these. See [Time](time.md#several-sources).");
        writer.table(ConfigKeys.severalSources());
        writer.parts("stage", "[[stage]]", StageCatalog.TYPES);
        writer.parts("output", "[[output]]", OutputCatalog.TYPES);
        writer.paragraph("## Study file");
        writer.paragraph("See also [Studies](studies.md#the-study-file).");
        writer.table(StudyPlan.KEYS);
        return writer.page.toString();
    }

    private void paragraph(String text) {
        page.append('\n').append(text).append('\n');
    }

    private void heading(String name, String written) {
        paragraph("## " + written);
        if (GUIDES.containsKey(name)) {
            paragraph("See also " + GUIDES.get(name) + ".");
        }
    }

    private void parts(String kind, String written, PartList<?> list) {
        heading(kind, written);
        paragraph("Every " + kind + " takes:");
        table(list.common());
        paragraph(
                "The types are "
                        + list.names().stream()
                                .map(name -> "[`" + name + "`](#" + name + "-" + kind + ")")
                                .collect(Collectors.joining(", "))
                        + ".");
        for (PartType type : list.all()) {
            PartSpec spec = type.spec();
            paragraph("### " + spec.name() + " " + kind);
            paragraph(
                    spec.help()
                            + (spec.keys().all().isEmpty() ? ". It has no keys of its own." : "."));
            table(spec.keys());
        }
    }

    private void table(Keys keys) {
        if (keys.all().isEmpty()) {
            return;
        }
        paragraph("| Key | Default | Values and unit | Meaning |\n|---|---|---|---|");
        for (Key<?> key : keys.all()) {
            page.append(
                    Stream.of("`" + key.name() + "`", whenAbsent(key), values(key), key.help())
                            .map(cell -> cell.replace("|", "\\|"))
                            .collect(Collectors.joining(" | ", "| ", " |\n")));
        }
        for (Key<?> key : keys.all()) {
            if (key.type() instanceof ValueType.TableList list && !list.keys().all().isEmpty()) {
                paragraph("Each table in `" + key.name() + "` takes:");
                table(list.keys());
            }
        }
    }

    private static String whenAbsent(Key<?> key) {
        return key.isRequired()
                ? "**required**"
                : key.defaultValue() == null ? key.whenAbsent() : code(key.defaultValue());
    }

    private static String values(Key<?> key) {
        return describe(key.type())
                + (key.unit().isEmpty() ? "" : ", in " + key.unit())
                + (key.limits().isEmpty() ? "" : ", " + key.limits())
                + key.words().stream()
                        .map(word -> "; or " + code(word))
                        .collect(Collectors.joining());
    }

    private static String describe(ValueType<?> type) {
        if (type instanceof ValueType.RealNumber real) {
            return "number" + span(real.range(), KeysPage::number, "");
        } else if (type instanceof ValueType.WholeNumber whole) {
            return "whole number" + span(whole.range(), KeysPage::number, "");
        } else if (type instanceof ValueType.SamplesOrTime length) {
            return "length"
                    + span(length.samples(), KeysPage::number, " samples")
                    + span(length.seconds(), KeysPage::time, "");
        } else if (type instanceof ValueType.Milliseconds time) {
            return "time" + span(time.seconds(), KeysPage::time, "");
        } else if (type instanceof ValueType.NamedChoice<?> choice) {
            return alternatives(choice.names());
        } else if (type instanceof ValueType.ChoiceList<?> list) {
            return "list of " + alternatives(list.element().names());
        } else if (type instanceof ValueType.NumberChoice<?> choice) {
            return alternatives(choice.choices());
        } else if (type instanceof ValueType.CountOrNames either) {
            return "count" + span(either.counts(), KeysPage::number, "") + ", or list of names";
        }
        return requireNonNull(
                Map.of(
                                ValueType.TrueOrFalse.class,
                                "`true` or `false`",
                                ValueType.QuotedText.class,
                                "text",
                                ValueType.LooseText.class,
                                "text",
                                ValueType.FilePath.class,
                                "path",
                                ValueType.TextList.class,
                                "list of names",
                                ValueType.WholeNumberList.class,
                                "list of whole numbers",
                                ValueType.NumberList.class,
                                "list of numbers",
                                ValueType.NumberOrList.class,
                                "number or list of numbers",
                                ValueType.InnerTable.class,
                                "table",
                                ValueType.TableList.class,
                                "list of tables")
                        .get(type.getClass()),
                "the page has no words for " + type);
    }

    private static String span(Range range, DoubleFunction<String> written, String unit) {
        if (range.equals(Range.ANY)) {
            return "";
        }
        return range.max() == Double.POSITIVE_INFINITY || range.max() == Integer.MAX_VALUE
                ? " of " + written.apply(range.min()) + unit + " or more"
                : " from "
                        + written.apply(range.min())
                        + " to "
                        + written.apply(range.max())
                        + unit;
    }

    private static String alternatives(List<?> choices) {
        return Alternatives.of(choices.stream().map(KeysPage::code).toList());
    }

    private static String time(double seconds) {
        return seconds == 0 ? "0" : "`" + Length.written(seconds) + "`";
    }

    private static String number(double value) {
        return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e9)
                ? plain(value)
                : String.format(Locale.ROOT, "%.6e", value).replaceAll("\\.?0*e\\+?(-?)0*", "e$1");
    }

    private static String code(Object value) {
        return "`" + toml(value) + "`";
    }

    private static String toml(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(KeysPage::toml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String text) {
            return '"' + text.replace("\n", "\\n") + '"';
        }
        return value instanceof Number number ? number(number.doubleValue()) : value.toString();
    }
}
