package dev.myogate.drivers.format.text;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds how a file's lines are cut into cells. */
final class SeparatorChoice {
    private static final int SAMPLE = 200;
    private static final double MOST = 0.9;
    private static final Pattern STATED_SEPARATOR = Pattern.compile("\"?sep=(.)\"?[,;\\t]*");

    /** A computer's count of time, and after a tab or a space what a board printed. */
    private static final Pattern COUNTED = Pattern.compile("\\d+(?:\\.\\d+)?[\\t ]+(?=\\S+$)");

    private SeparatorChoice() {}

    static Separator of(List<String> lines, ReadContext reading) {
        String told = reading.options().delimiter();
        List<Separator> plain =
                List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.SPACE);
        if (!told.isEmpty()) {
            return plain.stream()
                    .filter(each -> each.key().equals(told))
                    .findFirst()
                    .orElseThrow(
                            () ->
                                    new InputException(
                                            reading.options().spell("delimiter"),
                                            quote(told) + " is unknown",
                                            "choose from tab, semicolon, comma, space"));
        }
        Matcher stated = STATED_SEPARATOR.matcher(lines.get(0));
        if (stated.matches() && "\t;, ".contains(stated.group(1))) {
            return plain.get("\t;, ".indexOf(stated.group(1)));
        }
        List<String> body =
                lines.stream()
                        .filter(line -> !line.isBlank() && !OpeningLines.isComment(line))
                        .toList();
        List<String> sample = body.subList(Math.max(0, body.size() - SAMPLE), body.size());
        if (isTerminalLog(body, sample, reading)) {
            return Separator.LABELS;
        }
        Separator best =
                Arrays.stream(Separator.values())
                        .max(Comparator.comparingLong(each -> score(each, sample)))
                        .orElseThrow();
        return best == Separator.COMMA && hasOneColumnOfFractions(body, reading)
                ? Separator.SEMICOLON
                : best;
    }

    /**
     * A terminal puts its own time, and its own separator, before each line that a board prints.
     */
    private static boolean isTerminalLog(
            List<String> body, List<String> sample, ReadContext reading) {
        List<String> printed = new ArrayList<>();
        boolean framed = false;
        for (String line : sample) {
            Matcher stamp = Separator.STAMP.matcher(line);
            Matcher count = COUNTED.matcher(line);
            if (stamp.lookingAt()) {
                printed.add(line.substring(stamp.end()).strip());
                framed |= stamp.group().matches(".*[]>].*");
            } else if (count.lookingAt()) {
                printed.add(line.substring(count.end()));
            }
        }
        if (printed.size() <= MOST * sample.size()) {
            return false;
        }
        Matcher first = Separator.STAMP.matcher(body.get(0));
        boolean greets =
                first.lookingAt()
                        && Cells.isWords(body.get(0).substring(first.end()))
                        && printed.get(printed.size() - 1).matches("[-+\\d.]+");
        if (framed || greets) {
            return true;
        }
        List<String> listed =
                printed.stream()
                        .filter(text -> text.matches("[-+\\d.]+(?:, ?[-+\\d.]*+)++"))
                        .toList();
        DecimalCommas commas =
                listed.size() > MOST * printed.size()
                        ? DecimalCommas.in(listed)
                        : DecimalCommas.POSSIBLE;
        if (commas == DecimalCommas.UNLIKELY) {
            reading.note(
                    "the commas are taken to part two columns; if they are decimal commas, name the separator with "
                            + reading.options().spell("delimiter"));
        }
        return commas == DecimalCommas.UNLIKELY || commas == DecimalCommas.IMPOSSIBLE;
    }

    private static boolean hasOneColumnOfFractions(List<String> body, ReadContext reading) {
        int first = 0;
        while (first < body.size()
                && !Cells.isNumber(Separator.COMMA.split(body.get(first)).get(0))) {
            first++;
        }
        String heading = first == 0 ? "" : body.get(first - 1);
        DecimalCommas commas =
                DecimalCommas.in(body.stream().skip(first).map(String::strip).toList());
        boolean twoNames = heading.matches("[^,]*,[^,]*") && !heading.matches(".*, \\S+ .*");
        if (commas == DecimalCommas.IMPOSSIBLE || twoNames) {
            return false;
        }
        boolean fractions =
                commas == DecimalCommas.SURE || (commas == DecimalCommas.POSSIBLE && first > 0);
        if (commas != DecimalCommas.SURE) {
            String flag = reading.options().spell("delimiter");
            reading.note(
                    fractions
                            ? "the commas are taken for decimal commas; if they part two columns, set "
                                    + flag
                                    + " to comma"
                            : "the commas are taken to part two columns; if they are decimal commas, set "
                                    + flag
                                    + " to semicolon");
        }
        return fractions;
    }

    /**
     * Rewards cells that are values, and punishes those that still hold another separator's
     * numbers.
     */
    private static long score(Separator separator, List<String> sample) {
        long score = 0;
        for (String line : sample) {
            List<String> cells = separator.split(line);
            if (separator == Separator.LABELS
                    && !line.contains(" -> ")
                    && separator.labels(line).isEmpty()) {
                continue;
            }
            for (String cell : cells.subList(0, Math.min(cells.size(), 64))) {
                score +=
                        Cells.isValue(cell)
                                ? 2
                                : cell.isEmpty()
                                                || (Cells.isWords(cell)
                                                        && separator != Separator.SPACE)
                                        ? 0
                                        : -1;
            }
            // A tab or a semicolon is there on purpose; a comma or a space may be part of a cell.
            score +=
                    cells.size() > 1 && separator.compareTo(Separator.COMMA) < 0
                            ? 2L * Math.min(cells.size(), 64)
                            : 0;
        }
        return score;
    }
}
