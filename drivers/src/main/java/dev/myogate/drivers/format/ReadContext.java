package dev.myogate.drivers.format;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One attempt to read a file: the choices that every format makes alike, and the notes on them. */
public final class ReadContext {
    /** Two rates closer than this share are taken for the same one. */
    public static final double SAME_RATE = 0.02;

    public static final int MAX_ANNOTATIONS = 20_000;

    private static final double MAX_UNPACKED = 0x1p32, FREELY_UNPACKED = 0x1p26, MAX_PACKING = 200;
    private static final int MOST_NAMES_SHOWN = 24;

    private final Path file;
    private final ReadOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Annotation> annotations = new ArrayList<>();

    public ReadContext(Path file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    public Path file() {
        return file;
    }

    public ReadOptions options() {
        return options;
    }

    /** Notes something that was assumed or left out. */
    public void note(String note) {
        notes.add(note);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Keeps a comment or event, whose onset is in seconds from the first sample. */
    public void annotate(Annotation note) {
        if (annotations.size() == MAX_ANNOTATIONS) {
            note("only the first " + MAX_ANNOTATIONS + " annotations are read");
        } else if (!note.text().isBlank() && StreamFormat.isMeasured(note.onset())) {
            annotations.add(
                    new Annotation(note.onset(), note.duration(), Column.tidy(note.text())));
        }
    }

    /** Returns the annotations that lie within so many seconds, in the order of time. */
    public List<Annotation> annotationsWithin(double seconds) {
        List<Annotation> inside =
                annotations.stream()
                        .filter(note -> note.onset() >= 0 && note.onset() <= seconds)
                        .sorted(Comparator.comparingDouble(Annotation::onset))
                        .toList();
        if (inside.size() < annotations.size()) {
            note("annotations before the first sample or after the last are left out");
        }
        return inside;
    }

    /** Lists names for a message, and only counts those past the first few. */
    public static String list(List<String> names) {
        String shown =
                String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES_SHOWN)));
        return names.size() > MOST_NAMES_SHOWN
                ? shown + " and " + (names.size() - MOST_NAMES_SHOWN) + " more"
                : shown;
    }

    /** Notes signals that cannot be read beside the chosen ones, and how to read them instead. */
    public void noteAlternatives(String reason, List<String> names, String detail) {
        if (!names.isEmpty()) {
            note(
                    "left out as "
                            + reason
                            + ": "
                            + list(names)
                            + detail
                            + "; to read "
                            + (names.size() == 1
                                    ? "it instead, name it"
                                    : "them instead, name them")
                            + " with "
                            + options.spell("channels"));
        }
    }

    public InputException error(String cause, String remedy) {
        return new InputException(file.toString(), cause, remedy);
    }

    public InputException damaged(String cause) {
        return error(cause, "copy or export the file again");
    }

    /**
     * Refuses an archive that would take too long to unpack, or that packs better than any signal.
     */
    public void requireUnpackable(double unpackedBytes, long packedBytes) {
        if (unpackedBytes > Math.min(MAX_UNPACKED, FREELY_UNPACKED + MAX_PACKING * packedBytes)) {
            throw error(
                    "it would unpack to "
                            + (long) (unpackedBytes / (1 << 20))
                            + " MiB, and the limit is 4 GiB, or "
                            + (int) MAX_PACKING
                            + " times its size",
                    "save only the signals that are needed, or export them as CSV");
        }
    }

    public InputException empty() {
        return error(
                "the file is empty of samples",
                "give a recording, such as a CSV file with a row of numbers for each sample");
    }

    /** Gives every column a name of its own. Nameless signals are ch1, ch2 and so on. */
    public List<Column> named(List<Column> columns) {
        Set<String> taken = new HashSet<>(Set.of("*"));
        List<Column> named = new ArrayList<>();
        int signals = 0;
        for (Column column : columns) {
            boolean signal = column.role().isSensor();
            String wanted =
                    !column.name().isEmpty()
                            ? column.name()
                            : signal ? Channel.defaultName(signals) : "column" + (named.size() + 1);
            signals += signal ? 1 : 0;
            String name = wanted;
            for (int number = named.size() + 1; !taken.add(name); number++) {
                name = wanted.substring(0, Math.min(wanted.length(), 190)) + " #" + number;
            }
            if (signal && !name.equals(wanted)) {
                note("a name that is taken has its column's number added, as in " + quote(name));
            }
            named.add(column.named(name));
        }
        return named;
    }

    /** Returns the indices of the columns to read, which all have one rate. */
    public int[] choose(List<Column> columns) {
        List<Column> chosen = new ChannelChoice(this, columns).chosen();
        if (chosen.size() > StreamFormat.MAX_CHANNELS) {
            throw tooMany(chosen.size());
        }
        return chosen.stream().mapToInt(columns::indexOf).toArray();
    }

    public InputException tooMany(long channels) {
        return error(
                "it has "
                        + channels
                        + " channels, and "
                        + StreamFormat.MAX_CHANNELS
                        + " is the limit",
                "give a row for each sample and a column for each channel, or pick some with "
                        + options.spell("channels"));
    }

    /**
     * Returns the rate: the user's, else the file's, else the fallback.
     *
     * @param foundHz the file's rate, or NaN
     * @param whyNot why the file gives none, for a message
     */
    public double rate(double foundHz, String whyNot) {
        double rateHz =
                !Double.isNaN(options.rateHz())
                        ? options.rateHz()
                        : !Double.isNaN(foundHz) ? foundHz : options.fallbackRateHz();
        if (Double.isNaN(rateHz)) {
            throw error(whyNot, "give it in Hz with " + options.spell("rate"));
        }
        if (Double.isNaN(options.rateHz())
                && (foundHz < StreamFormat.MIN_RATE_HZ || foundHz > StreamFormat.MAX_RATE_HZ)) {
            // Any rate that would be accepted would falsify time.
            throw error(
                    "its rate of "
                            + (float) foundHz
                            + " Hz is out of the range of "
                            + (int) StreamFormat.MIN_RATE_HZ
                            + " to "
                            + (int) StreamFormat.MAX_RATE_HZ
                            + " Hz",
                    "export the raw signal at a rate in that range, or pick other signals with "
                            + options.spell("channels")
                            + "; if its times are in another unit, correct their heading");
        }
        if (Math.abs(foundHz / rateHz - 1) > SAME_RATE / 2) {
            note(
                    "the file gives "
                            + (float) foundHz
                            + " Hz, but "
                            + (float) rateHz
                            + " Hz is used, as told");
        }
        return StreamFormat.requireRate(rateHz, file.toString(), options.spell("rate"));
    }

    public double rate(double foundHz) {
        return rate(foundHz, "the file does not tell its sample rate");
    }

    /** Refuses holes so long that a wrong clock is the likelier cause. */
    public void requireFillable(double lostSeconds, double limitSeconds, String remedy) {
        if (!(lostSeconds <= limitSeconds)) {
            throw error(
                    "its times or counters skip "
                            + (float) lostSeconds
                            + " s, and gaps are filled up to "
                            + (long) limitSeconds
                            + " s",
                    remedy);
        }
    }
}
