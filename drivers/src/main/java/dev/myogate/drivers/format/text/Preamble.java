package dev.myogate.drivers.format.text;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The facts in the lines above a table, found by how they are worded and not by who wrote them. */
final class Preamble {
    private static final int MAX_CHARS = 1 << 16;
    private static final String NUMBER = "(\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)";
    private static final Pattern RATE =
            Pattern.compile(
                    "(?im)(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|^[#%/\\s\"]{0,8}(?:frequency|rate|fs)\\b)([^\\d\\n]{0,12})"
                            + NUMBER
                            + "[ \\t]*(k?hz)?");
    private static final Pattern PER_SECOND =
            Pattern.compile("(?i)\\b" + NUMBER + " ?samples ?(?:per |/)s");
    private static final Pattern PERIOD =
            Pattern.compile(
                    "(?im)(?:^[#% ]*(?:sampl\\w+ )?interval[:=,\\s]{1,4}|^[#% ]*(?=\\S+ m?sec/sample))"
                            + NUMBER
                            + " ?([muµμ]?s)");
    private static final Pattern UNIT =
            Pattern.compile("(?i)\\bunits?\"?[ \\t]?[:=]+[ \\t,;\"]*([^\\s,;\"]{1,16})");
    private static final Pattern SIGNALS =
            Pattern.compile("(?i)number of channels[ :=]+(\\d{1,4})");
    private static final Pattern NUMBERED = Pattern.compile("(?i)channel \\d+: '([^']*)'.*");
    private static final Pattern LABELS =
            Pattern.compile("(?im)^[#% ]*(?:labels|columns) ?[:=]+(.*)");
    private static final Pattern LABEL = Pattern.compile("(?i)label: (.*?) sampling .*");

    private static final Pattern LISTED = Pattern.compile("(\\d{1,4}) channels?[,;\\s]*");
    private static final Pattern DEVICES = Pattern.compile("(?i)(?:devices|analog|emg)[,;\\s]*");
    private static final Pattern FILTER = Pattern.compile("(?i)filter|pass\\b|notch|cut-?off");
    private static final double MIN_BARE_HZ = 100;

    private final List<String> lines;
    private final String text;
    private final Separator separator;

    Preamble(List<String> allLines, Separator separator) {
        this.separator = separator;
        lines =
                allLines.stream()
                        .map(line -> line.substring(0, Math.min(line.length(), MAX_CHARS)))
                        .toList();
        text = String.join("\n", lines);
    }

    static boolean headsDevices(String line) {
        return DEVICES.matcher(line).matches();
    }

    /** Returns whether a row's first cell is a key such as LabChart's {@code Range=}. */
    static boolean isSetting(String cell) {
        return cell.endsWith("=") && cell.matches("\\p{L}+=");
    }

    /** Returns the one rate that is stated for the whole file, or NaN. */
    double rateHz() {
        Set<Double> rates = new HashSet<>(ratesIn(text));
        for (int i = 1; i < lines.size(); i++) {
            rates.add(Cells.number(below(i, "frequency")));
        }
        // Vicon heads each section with a word, and then its rate alone on a line.
        for (int i = lines.size() - 1;
                i > 0 && rates.stream().allMatch(rate -> rate.isNaN());
                i--) {
            if (lines.get(i).matches("\\d+(\\.\\d+)?[,;\\s]*") && headsDevices(lines.get(i - 1))) {
                rates.add(Cells.number(separator.split(lines.get(i)).get(0)));
            }
        }
        rates.removeIf(rate -> !(rate > 0));
        return rates.size() == 1 ? rates.iterator().next() : Double.NaN;
    }

    private static List<Double> ratesIn(String text) {
        List<Double> rates = new ArrayList<>();
        for (Matcher found = RATE.matcher(text); found.find(); ) {
            boolean kilo =
                    "khz".equalsIgnoreCase(found.group(3))
                            || found.group(1).toLowerCase(Locale.ROOT).contains("khz");
            double rateHz = kilo ? 1000 * Cells.number(found.group(2)) : rate(found.group(2));
            // A bare "frequency" may be a filter's.
            String lineAbove =
                    text.substring(text.lastIndexOf('\n', found.start() - 2) + 1, found.start());
            if (found.group().toLowerCase(Locale.ROOT).contains("sampl")
                    || (rateHz >= MIN_BARE_HZ && !FILTER.matcher(lineAbove).find())) {
                rates.add(rateHz);
            }
        }
        PER_SECOND.matcher(text).results().forEach(rate -> rates.add(rate(rate.group(1))));
        PERIOD.matcher(text)
                .results()
                .forEach(
                        period ->
                                rates.add(
                                        1
                                                / Cells.number(period.group(1))
                                                / Role.secondsIn(period.group(2))));
        return rates;
    }

    /** In 2.000 and 10,000 the mark parts thousands, since no EMG is that slow. */
    private static double rate(String number) {
        return Cells.number(
                number.matches("[1-9]\\d?[.,]\\d{3}") ? number.replaceAll("\\D", "") : number);
    }

    /**
     * Returns the cell of a line that stands below a key in the line above, as Noraxon writes them.
     */
    private String below(int line, String key) {
        List<String> values = separator.split(lines.get(line));
        int at = separator.split(lines.get(line - 1)).indexOf(key);
        return at > 0 && at < values.size() ? values.get(at) : "";
    }

    /** Returns the unit that is stated for the whole file, or an empty string. */
    String unit() {
        Set<String> units =
                UNIT.matcher(text)
                        .results()
                        .map(unit -> unit.group(1))
                        .collect(Collectors.toCollection(HashSet::new));
        IntStream.range(1, lines.size())
                .mapToObj(i -> below(i, "units"))
                .filter(unit -> !unit.isEmpty())
                .forEach(units::add);
        if (units.size() == 1) {
            return units.iterator().next();
        }
        return text.contains("microvolts") || text.contains("OpenBCI")
                ? "uV"
                : text.toLowerCase(Locale.ROOT).contains("resolution") ? "count" : "";
    }

    /** Returns whether the table is one of a motion capture system's that holds no signals. */
    boolean headsMotionData() {
        return lines.stream()
                .skip(Math.max(0, lines.size() - 4))
                .anyMatch(
                        line ->
                                line.matches(
                                        "(Trajectories|Model Outputs|Joints|Segments)[,;\\s]*"));
    }

    /** Returns how many signals the file says that it has, or 0. */
    int signals() {
        Matcher stated = SIGNALS.matcher(text);
        return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
    }

    /** Returns the columns that the preamble describes, in their order. */
    List<Column> columns() {
        List<Column> columns = new ArrayList<>(titledColumns());
        for (String line : lines) {
            for (Pattern pattern : List.of(NUMBERED, LABEL)) {
                Matcher described = pattern.matcher(line);
                if (described.matches()) {
                    Matcher unit = UNIT.matcher(line);
                    double rateHz =
                            pattern.equals(LABEL)
                                    ? ratesIn(line).stream().findFirst().orElse(Double.NaN)
                                    : Double.NaN;
                    columns.add(
                            Column.of(
                                    described.group(1), unit.find() ? unit.group(1) : "", rateHz));
                }
            }
        }
        Matcher labels = LABELS.matcher(text);
        if (columns.isEmpty() && labels.find()) {
            String names = labels.group(1).strip();
            (names.contains("\t") ? Separator.TAB : separator)
                    .split(names)
                    .forEach(name -> columns.add(Column.of(name, "", Double.NaN)));
        }
        return columns.isEmpty() ? jsonColumns() : columns;
    }

    /** LabChart has a row of titles, one of ranges with their units, and one of converted units. */
    private List<Column> titledColumns() {
        List<String> titles = setting("ChannelTitle=");
        List<String> ranges = setting("Range=");
        List<String> converted = setting("UnitName=");
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < ColumnHeadings.filledWidth(titles); i++) {
            String unit =
                    i < converted.size() && !converted.get(i).equals("*")
                            ? converted.get(i)
                            : i < ranges.size()
                                    ? ranges.get(i).replaceFirst("^[-+\\d.,*]*", "")
                                    : "";
            columns.add(Column.of(titles.get(i), unit, Double.NaN));
        }
        return columns;
    }

    private List<String> setting(String key) {
        return lines.stream()
                .filter(line -> line.startsWith(key))
                .findFirst()
                .map(line -> (line.contains("\t") ? Separator.TAB : separator).split(line))
                .map(cells -> cells.subList(1, cells.size()))
                .orElse(List.of());
    }

    /**
     * Returns whether every row has a value for each of the {@link #columns}, after its date and
     * time.
     */
    boolean hasTitles() {
        return !titledColumns().isEmpty();
    }

    /**
     * Returns the channels that Biopac lists below their count: a line with each one's name, and a
     * line with its unit.
     */
    static List<Column> listedColumns(List<String> lines) {
        for (int at = 0; at < lines.size(); at++) {
            Matcher count = LISTED.matcher(lines.get(at));
            if (count.matches() && at + 2 * Integer.parseInt(count.group(1)) < lines.size()) {
                List<String> pairs =
                        lines.stream()
                                .skip(at + 1)
                                .limit(2L * Integer.parseInt(count.group(1)))
                                .map(line -> line.replaceAll("^\"|(?<![\",;\\s])[\",;\\s]++$", ""))
                                .toList();
                return IntStream.range(0, pairs.size() / 2)
                        .mapToObj(
                                i -> Column.of(pairs.get(2 * i), pairs.get(2 * i + 1), Double.NaN))
                        .toList();
            }
        }
        return List.of();
    }

    /**
     * Returns the events that Vicon lists in a section of their own.
     *
     * @param firstFrame the number of the first row's frame; events are timed from frame 1
     */
    List<Annotation> events(double firstFrame) {
        List<List<String>> rows = lines.stream().map(separator::split).toList();
        if (rows.size() < 4 || !lines.get(0).startsWith("Events") || rows.get(1).isEmpty()) {
            return List.of();
        }
        double start = (firstFrame - 1) / Cells.number(rows.get(1).get(0));
        return rows.stream()
                .skip(3)
                .takeWhile(cells -> cells.size() > 3 && Cells.isNumber(cells.get(3)))
                .map(
                        cells ->
                                new Annotation(
                                        Cells.number(cells.get(3)) - start,
                                        0,
                                        cells.get(1) + " " + cells.get(2)))
                .toList();
    }

    /** OpenSignals lists each device's columns, and which sensor each labelled one has, in JSON. */
    private List<Column> jsonColumns() {
        List<List<String>> names = jsonLists("column");
        List<List<String>> labels = jsonLists("label");
        List<List<String>> sensors = jsonLists("sensor");
        List<Column> columns = new ArrayList<>();
        for (int device = 0; device < names.size(); device++) {
            List<String> own = names.get(device);
            List<String> kinds = device < sensors.size() ? sensors.get(device) : List.of();
            int analogue =
                    !kinds.isEmpty()
                            ? kinds.size()
                            : device < labels.size() ? labels.get(device).size() : own.size();
            for (int i = 0; i < own.size(); i++) {
                int at = i - (own.size() - analogue);
                Column column = Column.of(own.get(i), "", Double.NaN);
                boolean other =
                        at >= 0
                                && at < kinds.size()
                                && !kinds.get(at).matches("(?i).*(emg|raw|custom|unknown).*");
                columns.add(
                        at < 0 && column.role() == Role.SIGNAL
                                ? column.as(Role.LABEL)
                                : other ? column.as(Role.OTHER_SENSOR) : column);
            }
        }
        return columns;
    }

    private List<List<String>> jsonLists(String key) {
        return Pattern.compile('"' + key + "\": ?\\[([^\\]]*)]")
                .matcher(text)
                .results()
                .map(list -> Separator.COMMA.split(list.group(1)))
                .toList();
    }
}
