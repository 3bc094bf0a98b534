package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Role;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sample rates that a file of arrays states, and which signal each belongs to. */
final class ArrayRates {
    private static final String WORDS =
            "fs|sf|sr|fsamp|fsample|srate|sfreq|rate|freq|frequency|sampl(?:e|ing) ?(?:rate|freq|frequency)";
    private static final Pattern RATE =
            Pattern.compile(
                    "(?:.* )?(?:"
                            + WORDS
                            + ")(?: hz)?|(?:fs|sr|srate|rate|sampl(?:e|ing) ?rate) .*");

    /** A list of mere frequencies may be a filter's. */
    private static final Pattern RATE_LIST = Pattern.compile("fs|srate|sampl(?:e|ing) ?rates?");

    private final Workspace file;
    private final Map<String, Double> scalars = new LinkedHashMap<>();
    private final Map<String, NumberArray> lists = new HashMap<>();
    private final Set<String> signalWords = new HashSet<>();

    ArrayRates(Workspace file) {
        this.file = file;
        file.arrays()
                .forEach(
                        (name, array) -> {
                            if (isRate(name) && array.count() == 1) {
                                scalars.put(name, array.at(0));
                            } else if (RATE_LIST
                                    .matcher(Role.words(Workspace.leaf(name)))
                                    .matches()) {
                                lists.put(Workspace.scope(name) + array.count(), array);
                            } else if (array.count() > 1) {
                                signalWords.addAll(List.of(Role.words(name).split(" ", -1)));
                            }
                        });
    }

    static boolean isRate(String name) {
        return RATE.matcher(Role.words(Workspace.leaf(name))).matches();
    }

    /**
     * Returns the rate of an interval in seconds, without the error of dividing by a rounded
     * number.
     */
    static double ofInterval(double seconds) {
        double rateHz = 1 / seconds;
        return Math.abs(Math.rint(rateHz) / rateHz - 1) < 1e-6 ? Math.rint(rateHz) : rateHz;
    }

    /** Returns a rate for each channel of a matrix, as Delsys lists them, or null. */
    @Nullable NumberArray listFor(String name, long channels) {
        return lists.get(Workspace.scope(name) + channels);
    }

    /** Returns the rate of the interval beside a variable, as Biopac states it, or NaN. */
    double byInterval(String name) {
        String scope = Workspace.scope(name);
        return ofInterval(
                file.number(scope + "isi", 0) * Role.secondsIn(file.text(scope + "isi_units", 0)));
    }

    /**
     * Returns the rate in the nearest struct around a variable, or NaN. Of several, the one that is
     * named after the variable counts, as {@code fs_emg} is after {@code emg}.
     */
    double of(String name) {
        List<String> own = List.of(Role.words(name).split(" ", -1));
        for (int end = name.length() + 1; end >= 0; ) {
            end = (name + ".").lastIndexOf('.', end - 1);
            String prefix = (name + ".").substring(0, end + 1);
            List<String> near =
                    scalars.keySet().stream().filter(rate -> rate.startsWith(prefix)).toList();
            if (!near.isEmpty()) {
                List<String> namesakes =
                        near.stream()
                                .filter(rate -> qualifiers(rate).anyMatch(own::contains))
                                .toList();
                List<String> plain =
                        near.stream().filter(rate -> qualifiers(rate).findAny().isEmpty()).toList();
                List<String> unclaimed =
                        near.stream()
                                .filter(rate -> qualifiers(rate).noneMatch(signalWords::contains))
                                .toList();
                List<Double> rates =
                        Stream.of(namesakes, plain, unclaimed)
                                .filter(some -> !some.isEmpty())
                                .limit(1)
                                .flatMap(List::stream)
                                .map(scalars::get)
                                .distinct()
                                .toList();
                return rates.size() == 1 ? rates.get(0) : Double.NaN;
            }
        }
        return Double.NaN;
    }

    private static Stream<String> qualifiers(String rate) {
        return Arrays.stream(Role.words(Workspace.leaf(rate)).split(" ", -1))
                .filter(word -> !word.matches(WORDS + "|sample|sampling|hz"));
    }

    /** Lists the rates that it states, for a message. */
    String describe() {
        return ReadContext.list(
                scalars.entrySet().stream()
                        .map(rate -> rate.getKey() + " = " + rate.getValue().floatValue())
                        .toList());
    }
}
