package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells counters, times and labels from signals by their values, where names do not. */
final class RoleFinder {
    private RoleFinder() {}

    /**
     * Returns the columns with their roles.
     *
     * @param statedSignals how many signals the file says that it has, or 0
     */
    static List<Column> assign(List<Column> described, List<Survey> surveys, int statedSignals) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < described.size(); i++) {
            columns.add(described.get(i).as(byValues(described.get(i), surveys.get(i), i)));
        }
        int[] signals =
                IntStream.range(0, columns.size())
                        .filter(i -> columns.get(i).role() == Role.SIGNAL)
                        .toArray();
        if (signals.length == 0) {
            // A ramp may well be the signal, if nothing else is.
            return columns.stream().anyMatch(column -> column.role() == Role.OTHER_SENSOR)
                    ? columns
                    : IntStream.range(0, columns.size())
                            .mapToObj(
                                    i ->
                                            surveys.get(i).holdsWords()
                                                            || surveys.get(i).values == 0
                                                    ? columns.get(i)
                                                    : described.get(i))
                            .toList();
        }
        if (statedSignals > 0 && statedSignals <= signals.length) {
            IntStream.range(signals[statedSignals - 1] + 1, columns.size())
                    .filter(i -> columns.get(i).role().isSensor())
                    .forEach(i -> columns.set(i, columns.get(i).as(Role.AUXILIARY)));
        } else {
            dropStillEnds(columns, surveys, signals);
            dropMovements(columns, surveys);
        }
        return columns;
    }

    private static Role byValues(Column column, Survey survey, int index) {
        boolean nameless = column.name().isEmpty();
        boolean misnamed =
                column.role() == Role.TIME
                        || column.role() == Role.COUNTER
                        || column.role() == Role.LABEL;
        // A counter of two or three sub-frames falls as often as a signal does.
        if (misnamed
                && survey.isLively()
                && !(survey.extent.isWhole() && survey.extent.peak() < 4)) {
            return Role.SIGNAL;
        }
        if (column.role() == Role.COUNTER && !survey.extent.isWhole() && survey.steps.rise()) {
            return Role.TIME;
        }
        if (column.role() != Role.SIGNAL || Role.isVoltage(column.unit())) {
            return column.role();
        }
        if (survey.holdsWords() && !Role.isSurelyMuscle(column.name(), column.unit())) {
            return Role.LABEL;
        }
        if (nameless && survey.rowsToLastCell == 0) {
            return Role.UNUSED;
        }
        if (survey.holdsUnixTimes() && survey.keepsRising()) {
            return Role.TIME;
        }
        if (survey.counts()) {
            return Role.COUNTER;
        }
        return survey.keepsRising() && (nameless || index == 0) ? Role.TIME : Role.SIGNAL;
    }

    /**
     * Labels and spare columns stand at the ends. A still column among signals is a dead channel.
     */
    private static void dropStillEnds(List<Column> columns, List<Survey> surveys, int[] signals) {
        int[] lively =
                Arrays.stream(signals)
                        .filter(i -> !surveys.get(i).isConstant() && !surveys.get(i).holdsCodes())
                        .toArray();
        for (int i : signals) {
            Column column = columns.get(i);
            if (lively.length == 0 || Role.isSurelyMuscle(column.name(), column.unit())) {
                continue;
            }
            boolean after = i > lively[lively.length - 1];
            boolean nameless = column.name().isEmpty();
            if (surveys.get(i).holdsCodes() && (after || (nameless && i < lively[0]))) {
                columns.set(i, column.as(Role.LABEL));
            } else if (surveys.get(i).isConstant() && after && nameless) {
                columns.set(i, column.as(Role.UNUSED));
            } else if (nameless
                    ? i < lively[0] && surveys.get(i).isConstant()
                    : (after || i < lively[0])
                            && surveys.get(i).isHeld()
                            && !isOneOf(column, columns, lively)) {
                columns.set(i, column.as(Role.STILL));
            }
        }
    }

    /** Returns whether a column is named as others are but for its number, as CH8 beside CH1. */
    private static boolean isOneOf(Column column, List<Column> columns, int[] others) {
        String stem = Role.words(column.name());
        return Arrays.stream(others)
                .mapToObj(columns::get)
                .anyMatch(
                        other ->
                                !other.name().equals(column.name())
                                        && Role.words(other.name()).equals(stem));
    }

    /**
     * Beside columns that say EMG, one that does not and is far smoother is a finger or a joint.
     */
    private static void dropMovements(List<Column> columns, List<Survey> surveys) {
        double muscles =
                IntStream.range(0, columns.size())
                        .filter(
                                i ->
                                        columns.get(i).role() == Role.SIGNAL
                                                && Role.namesMuscle(columns.get(i).name()))
                        .mapToDouble(i -> surveys.get(i).roughness())
                        .average()
                        .orElse(0);
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.role() == Role.SIGNAL
                    && !Role.isSurelyMuscle(column.name(), column.unit())
                    && surveys.get(i).roughness() < muscles / 5) {
                columns.set(
                        i, column.as(surveys.get(i).isConstant() ? Role.STILL : Role.OTHER_SENSOR));
            }
        }
    }
}
