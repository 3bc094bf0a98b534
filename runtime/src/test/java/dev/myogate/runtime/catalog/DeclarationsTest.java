package dev.myogate.runtime.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.stage.StageCatalog;
import dev.myogate.runtime.catalog.stage.StageType;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ConfigKeys;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every part, also a later one, to what it declares. */
class DeclarationsTest {
    private static final List<PartList<?>> LISTS =
            List.of(StageCatalog.TYPES, SourceCatalog.TYPES, OutputCatalog.TYPES);

    @Test
    void eachTypeIsListedUnderItsOwnName() {
        for (PartList<?> list : LISTS) {
            assertThat(list.all()).extracting(type -> type.spec().name()).isEqualTo(list.names());
        }
    }

    static Stream<Keys> tables() {
        return Stream.of(
                        Stream.of(ConfigKeys.topLevel()),
                        ConfigKeys.tables().values().stream(),
                        LISTS.stream().map(PartList::common),
                        LISTS.stream()
                                .flatMap(list -> list.all().stream())
                                .map(type -> type.spec().keys()))
                .flatMap(each -> each);
    }

    @Test
    void everyKeyHasHelpAndADefaultThatItWouldAccept() {
        Table empty = ConfigFile.parse("", "defaults", Path.of(""));
        assertThat(tables()).allSatisfy(keys -> assertThat(keys.names()).doesNotHaveDuplicates());
        assertThat(tables().flatMap(keys -> keys.all().stream()))
                .isNotEmpty()
                .allSatisfy(
                        key -> {
                            assertThat(key.help()).as(key.name()).isNotBlank();
                            if (key.defaultValue() != null
                                    && !key.words().contains(key.defaultValue())
                                    && empty.get(key) instanceof Length length) {
                                assertThat(length.samplesAt(1000)).isPositive();
                            }
                        });
    }

    static Stream<Arguments> rangesOfStages() {
        return StageCatalog.TYPES.all().stream()
                .map(StageType::spec)
                .flatMap(
                        spec ->
                                spec.keys().all().stream()
                                        .filter(key -> !rangeOf(key.type()).equals(Range.ANY))
                                        .map(
                                                key ->
                                                        Arguments.of(
                                                                spec.name(),
                                                                key.name(),
                                                                rangeOf(key.type()))));
    }

    private static Range rangeOf(ValueType<?> type) {
        if (type instanceof ValueType.RealNumber real) {
            return real.range();
        }
        if (type instanceof ValueType.WholeNumber whole) {
            return whole.range();
        }
        return type instanceof ValueType.SamplesOrTime length ? length.samples() : Range.ANY;
    }

    /** At an end, a kernel may still refuse a combination of keys, but never that key's range. */
    @ParameterizedTest(name = "{0}.{1}")
    @MethodSource("rangesOfStages")
    void aStageTakesItsDeclaredRangeAndNoMore(String type, String key, Range range) {
        String outside = "test: " + type + "." + key + " is out of range";
        assertThat(refusal(type, key, range.min())).isNotEqualTo(outside);
        assertThat(refusal(type, key, range.max())).isNotEqualTo(outside);
        assertThat(refusal(type, key, range.min() - 1)).isEqualTo(outside);
        assertThat(refusal(type, key, Math.max(range.max() + 1, Math.nextUp(range.max()))))
                .isEqualTo(outside);
    }

    private static String refusal(String type, String key, double value) {
        String required = type.equals("highpass") || type.equals("lowpass") ? "cutoff = 100\n" : "";
        try {
            Config.parse(
                            "[[stage]]\ntype = '" + type + "'\n" + required + key + " = " + value,
                            "test")
                    .plan(1000);
            return "";
        } catch (InputException e) {
            return e.place() + e.getMessage().replaceFirst("\\S+", "");
        }
    }

    /**
     * These limits depend on other keys, so the kernels check them and the declarations only
     * describe them.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            cufir  | horizon  | states = 1           | 262144
            cufir  | horizon  | states = 2           | 65536
            cufir  | horizon  | states = 3           | 2900
            graph  | block    | penalty = "tv"       | 4096
            graph  | block    | penalty = "spectral" | 512
            graph  | strength | block = 64           | 10000
            hankel | block    | rank = 5             | 131072
            """)
    void aLimitInWordsIsTheKernelsOwn(String type, String key, String other, int limit) {
        assertThat(refusal(type, other + "\n" + key, limit)).isEmpty();
        assertThat(refusal(type, other + "\n" + key, limit + 1)).endsWith(key + " is out of range");
        assertThat(
                        StageCatalog.TYPES
                                .all()
                                .get(StageCatalog.TYPES.names().indexOf(type))
                                .spec()
                                .keys()
                                .all())
                .filteredOn(each -> each.name().equals(key))
                .singleElement()
                .satisfies(
                        each -> assertThat(each.limits()).containsPattern("\\b" + limit + "\\b"));
    }
}
