package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.array.NumberArray.Dimension;
import dev.myogate.drivers.format.table.TimeUnits;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the signals in a file of arrays that follows no vendor's layout. Every array gives columns,
 * and those as long as the likeliest signal form the table.
 */
final class PlainLayout {
    private static final Pattern TIMES =
            Pattern.compile("(?:all)?time(?:s|stamps?|vec|vector|axis)?|ts|tvec|stamps?");
    private static final List<String> NAME_KEYS =
            List.of("labels", "label", "titles", "channels", "ch_names", "channel_names", "names");

    /** An axis shorter than this does not count samples if a longer one could. */
    private static final int FEW = 48;

    /** How an array is cut into channels. Epochs are joined end to end. */
    private record Shape(
            String name,
            NumberArray array,
            Dimension samples,
            Dimension channels,
            Dimension epochs) {
        static final Dimension ONE = new Dimension(1, 0);

        long length() {
            return samples.size() * epochs.size();
        }

        String nameOf(long channel) {
            return name.isEmpty() || channels.size() == 1 ? name : name + "." + (channel + 1);
        }

        ArraySeries series(long channel) {
            long first = channel * channels.stride();
            String leaf = Workspace.leaf(name);
            Role role = TIMES.matcher(Role.words(leaf)).matches() ? Role.TIME : Role.of(leaf, "");
            return new ArraySeries(
                    new Column(nameOf(channel), "", Double.NaN, role),
                    length(),
                    row ->
                            array.store()
                                    .applyAsDouble(
                                            first
                                                    + row % samples.size() * samples.stride()
                                                    + row / samples.size() * epochs.stride()));
        }

        boolean holdsTimes() {
            return (series(0).column().role() == Role.TIME && channels.size() * epochs.size() > 1)
                    || LongStream.range(0, channels.size()).allMatch(i -> series(i).rises());
        }

        boolean isAmong(List<String> names) {
            return names.stream()
                    .anyMatch(
                            each ->
                                    each.equals(name)
                                            || each.replaceFirst("\\.\\d+$", "").equals(name));
        }
    }

    private final Workspace file;
    private final ReadContext reading;
    private final boolean numpy;
    private final ArrayRates rates;
    private final List<Shape> shapes = new ArrayList<>();
    private long largestLeftOut;

    PlainLayout(Workspace file, ReadContext reading, boolean numpy) {
        this.file = file;
        this.reading = reading;
        this.numpy = numpy;
        rates = new ArrayRates(file);
        List<String> unusable = new ArrayList<>();
        file.arrays()
                .forEach(
                        (name, array) -> {
                            if (array.count() == 1
                                    || (ArrayRates.isRate(name)
                                            && array.count() <= StreamFormat.MAX_CHANNELS)) {
                                return;
                            }
                            Shape shape = array.longAxes().size() > 3 ? null : shapeOf(name, array);
                            if (shape == null
                                    || shape.channels().size() > ArrayRecording.MAX_COLUMNS) {
                                unusable.add(name);
                                largestLeftOut = Math.max(largestLeftOut, array.count());
                            } else {
                                shapes.add(shape);
                            }
                        });
        if (!unusable.isEmpty()) {
            reading.note(
                    "left out as having too many dimensions or columns: "
                            + ReadContext.list(unusable));
        }
    }

    private Shape shapeOf(String name, NumberArray array) {
        List<Dimension> axes = new ArrayList<>(array.longAxes());
        Dimension epochs = Shape.ONE;
        if (axes.size() == 3) {
            // MATLAB counts epochs last and NumPy first, unless that axis alone is long enough for
            // samples.
            int usual = numpy ? 0 : 2;
            boolean samplesThere =
                    axes.get(1).size() < FEW
                            && axes.get(2 - usual).size() < FEW
                            && axes.get(usual).size() >= FEW;
            epochs = axes.remove(samplesThere ? (numpy ? 2 : 0) : usual);
        }
        axes.sort(Comparator.comparingLong(Dimension::size).reversed());
        return new Shape(
                name, array, axes.get(0), axes.size() > 1 ? axes.get(1) : Shape.ONE, epochs);
    }

    List<ArraySeries> series() {
        Shape leader = leader();
        List<Shape> kept = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Shape shape : shapes) {
            if (shape.equals(leader)
                    || (shape.length() == leader.length()
                            && (shape.channels().size() == 1 || !shape.holdsTimes()))) {
                kept.add(shape);
            } else if (!shape.holdsTimes()) {
                others.add(
                        shape.channels().size() == 1
                                ? shape.name()
                                : shape.nameOf(0) + " to ." + shape.channels().size());
            }
        }
        reading.noteAlternatives("of another length", others, "");
        noteShape(leader);
        boolean saysEmg = Role.namesMuscle(Workspace.leaf(leader.name()));
        List<ArraySeries> series = new ArrayList<>();
        for (Shape shape : kept) {
            boolean other =
                    saysEmg
                            && leader.channels().size() > 1
                            && !Role.namesMuscle(Workspace.leaf(shape.name()));
            for (ArraySeries each :
                    series.size() < ArrayRecording.MAX_COLUMNS
                            ? described(shape)
                            : List.<ArraySeries>of()) {
                series.add(
                        other && each.column().role() == Role.SIGNAL && !each.rises()
                                ? each.as(each.column().as(Role.OTHER_SENSOR))
                                : each);
            }
        }
        return withRate(series, leader);
    }

    /** Beside other arrays, a vector that rises steadily holds times, whatever its name. */
    private ArraySeries seriesOf(Shape shape, int channel) {
        ArraySeries series = shape.series(channel);
        boolean times =
                shapes.size() > 1
                        && shape.channels().size() == 1
                        && series.column().role() == Role.SIGNAL
                        && series.length() >= FEW
                        && series.rises()
                        && series.at(FEW - 1) > series.at(0)
                        && series.at(FEW - 1) - series.at(0) != FEW - 1;
        return times ? series.as(series.column().as(Role.TIME)) : series;
    }

    private Shape leader() {
        long longest = shapes.stream().mapToLong(Shape::length).max().orElse(0);
        List<String> asked = reading.options().channels();
        Shape leader =
                shapes.stream()
                        .max(
                                Comparator.comparing((Shape shape) -> shape.isAmong(asked))
                                        .thenComparing(
                                                shape ->
                                                        shape.length() > longest / 4
                                                                && !shape.holdsTimes())
                                        .thenComparing(
                                                shape ->
                                                        shape.length() > longest / 4
                                                                && Role.namesMuscle(shape.name()))
                                        .thenComparingLong(Shape::length)
                                        .thenComparingLong(shape -> shape.channels().size()))
                        .orElse(null);
        if (leader == null || (largestLeftOut > leader.array().count() && !leader.isAmong(asked))) {
            throw reading.error(
                    largestLeftOut > 0
                            ? "its largest array has more than three dimensions, or too many columns"
                            : "it holds no whole vector or matrix of real numbers",
                    "save the signal as a plain matrix with a column for each channel, not as a table or an object");
        }
        return leader;
    }

    private void noteShape(Shape leader) {
        if (leader.epochs().size() > 1) {
            reading.note(
                    "the array is taken for "
                            + leader.epochs().size()
                            + " epochs of "
                            + leader.samples().size()
                            + " samples and "
                            + leader.channels().size()
                            + " channels, and the epochs are joined end to end");
        } else if (leader.channels().size() > 1
                && !leader.array().longAxes().get(0).equals(leader.samples())) {
            reading.note(
                    "a matrix that is wider than tall is taken to have a row for each channel");
        }
    }

    /**
     * Gives an array's channels their rates, and the names and units that are listed beside it. A
     * plain MAT matrix keeps its numbered names, which configs and scripts rely on.
     */
    private List<ArraySeries> described(Shape shape) {
        long count = shape.channels().size();
        NumberArray rateList = rates.listFor(shape.name(), count);
        double intervalHz = rates.byInterval(shape.name());
        double rateHz = intervalHz > 0 ? intervalHz : rates.of(shape.name());
        boolean labelled =
                (numpy || intervalHz > 0 || rateList != null || shape.epochs().size() > 1)
                        && !shape.isAmong(reading.options().channels());
        String scope = Workspace.scope(shape.name());
        List<String> names =
                Stream.concat(
                                NAME_KEYS.stream().map(key -> file.texts(scope + key)),
                                Stream.of(file.textsIn(scope + "chanlocs", ".labels")))
                        .filter(texts -> labelled && texts.size() == count)
                        .findFirst()
                        .orElse(List.of());
        List<String> units =
                labelled
                        ? file.texts(
                                scope + (file.texts(scope + "units").isEmpty() ? "unit" : "units"))
                        : List.of();
        double fastestHz =
                rateList == null
                        ? rateHz
                        : LongStream.range(0, count).mapToDouble(rateList::at).max().orElse(rateHz);
        List<ArraySeries> series = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ArraySeries plain = seriesOf(shape, i);
            Role role = plain.column().role();
            String unit =
                    role != Role.SIGNAL
                            ? ""
                            : units.size() == count
                                    ? units.get(i)
                                    : units.size() == 1 ? units.get(0) : "";
            double ownHz = rateList == null ? rateHz : rateList.at(i);
            Column column =
                    names.isEmpty() || role != Role.SIGNAL
                            ? new Column(plain.name(), unit, ownHz, role)
                            : Column.of(names.get(i), unit, ownHz);
            // In a matrix of several rates, the slower channels are padded.
            long length =
                    ownHz < fastestHz && ownHz > 0
                            ? (long) Math.ceil(plain.length() * ownHz / fastestHz)
                            : plain.length();
            series.add(new ArraySeries(column, length, plain.sample()));
        }
        return series;
    }

    /**
     * Settles the rate where the table's own rules would not, and marks where each epoch begins.
     */
    private List<ArraySeries> withRate(List<ArraySeries> series, Shape leader) {
        double statedHz = described(leader).get(0).column().rateHz();
        ReadOptions options = reading.options();
        boolean open = Double.isNaN(statedHz) && Double.isNaN(options.rateHz());
        double timedHz =
                open && !options.has(ReadOptions.Switch.IGNORE_TIMES)
                        ? rateByTimes(leader)
                        : Double.NaN;
        if (open
                && Double.isNaN(timedHz)
                && !rates.describe().isEmpty()
                && Double.isNaN(options.fallbackRateHz())
                && series.stream().noneMatch(each -> each.column().role() == Role.TIME)) {
            throw reading.error(
                    "none of the rates that it states is clearly that of "
                            + leader.name()
                            + ": "
                            + rates.describe(),
                    "give the right one with " + options.spell("rate"));
        }
        if (leader.epochs().size() > 1) {
            double rateHz = reading.rate(Double.isNaN(statedHz) ? timedHz : statedHz);
            for (long epoch = 0;
                    epoch < Math.min(leader.epochs().size(), ReadContext.MAX_ANNOTATIONS + 1);
                    epoch++) {
                reading.annotate(
                        new Annotation(
                                epoch * leader.samples().size() / rateHz,
                                leader.samples().size() / rateHz,
                                "epoch"));
            }
        }
        return Double.isNaN(timedHz)
                ? series
                : series.stream().map(each -> each.as(each.column().at(timedHz))).toList();
    }

    /**
     * Returns the rate of times that the table cannot use, or NaN: those of one epoch, those in a
     * matrix, and those that count whole milliseconds.
     */
    private double rateByTimes(Shape leader) {
        for (Shape shape : shapes) {
            ArraySeries times = seriesOf(shape, 0);
            if (times.column().role() != Role.TIME
                    || Math.abs(shape.samples().size() - leader.samples().size()) > 1) {
                continue;
            }
            double step =
                    (times.at(shape.samples().size() - 1) - times.at(0))
                            / (shape.samples().size() - 1);
            boolean inTable = shape.length() == leader.length() && shape.channels().size() == 1;
            boolean countsMillis =
                    Math.abs(step - 1) < 0.1 && Double.isNaN(reading.options().fallbackRateHz());
            double rateHz = TimeUnits.likelyRate(step);
            if ((!inTable || countsMillis) && rateHz > 0) {
                reading.note(
                        "the rate is from the times in "
                                + shape.name()
                                + ", whose unit is guessed");
                return ArrayRates.ofInterval(1 / rateHz);
            }
        }
        return Double.NaN;
    }
}
