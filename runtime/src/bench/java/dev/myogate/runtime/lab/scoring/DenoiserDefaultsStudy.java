package dev.myogate.runtime.lab.scoring;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Chooses denoisers' settings by leaving people out. For each person in turn, the candidate that
 * gains most over the band-pass on the others is scored on that person. A candidate's gain is the
 * mean over people and input SNRs, with each person counting alike.
 *
 * <p>The argument is an index as for {@link DenoiserStudy}, with a column {@code subject}. Needle
 * recordings are left out, and the first four channels of the others are used.
 */
public final class DenoiserDefaultsStudy {
    private static final int CHANNELS = 4;

    private DenoiserDefaultsStudy() {}

    public static void main(String[] args) {
        Map<String, List<DenoiserStudy.Clean>> people =
                DenoiserStudy.read(Path.of(args[0]), CHANNELS).stream()
                        .filter(clean -> !clean.needle())
                        .collect(
                                Collectors.groupingBy(
                                        DenoiserStudy.Clean::subject,
                                        TreeMap::new,
                                        Collectors.toList()));
        List<String> noises = List.of("noise = 'white'", "noise = 'emptiest'");
        study(
                people,
                "vmd",
                List.of(
                        noises,
                        List.of("rule = 'scad'", "rule = 'pooled'"),
                        List.of("scale = 0.35", "scale = 0.4", "scale = 0.44", "scale = 0.5")));
        study(
                people,
                "wiener",
                List.of(
                        noises,
                        List.of("frame = '32 ms'", "frame = '64 ms'"),
                        List.of("strength = 0.8", "strength = 1", "strength = 1.25")));
    }

    private static void study(
            Map<String, List<DenoiserStudy.Clean>> people, String type, List<List<String>> axes) {
        List<String> candidates = List.of("type = '" + type + "'");
        for (List<String> axis : axes) {
            candidates =
                    candidates.stream()
                            .flatMap(keys -> axis.stream().map(key -> keys + ", " + key))
                            .toList();
        }
        Map<String, Map<String, double[]>> gains = new LinkedHashMap<>();
        for (String keys : candidates) {
            Map<String, double[]> own = new LinkedHashMap<>();
            people.forEach((person, recordings) -> own.put(person, gains(keys, recordings)));
            gains.put(keys, own);
        }
        for (String person : people.keySet()) {
            String chosen =
                    Collections.max(
                            candidates,
                            Comparator.comparingDouble(
                                    keys -> gainWithout(person, gains.get(keys))));
            System.out.println(
                    person
                            + ": "
                            + chosen
                            + ":"
                            + Arrays.stream(gains.get(chosen).get(person))
                                    .mapToObj(gain -> String.format(Locale.ROOT, " %.1f", gain))
                                    .collect(Collectors.joining()));
        }
    }

    private static double gainWithout(String person, Map<String, double[]> gains) {
        return gains.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(person))
                .flatMapToDouble(entry -> Arrays.stream(entry.getValue()))
                .sum();
    }

    /** Returns the mean gain in dB over the band-pass, at each input SNR. */
    private static double[] gains(String keys, List<DenoiserStudy.Clean> recordings) {
        return DenoiserStudy.INPUT_DB.stream()
                .mapToDouble(
                        inputDb ->
                                DenoiserStudy.meanSnr(
                                                recordings, inputDb, DenoiserStudy.stage(keys))
                                        - DenoiserStudy.meanSnr(
                                                recordings, inputDb, DenoiserStudy::bandpass))
                .toArray();
    }
}
