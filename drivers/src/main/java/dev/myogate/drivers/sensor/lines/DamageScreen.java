package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.stream.SampleSink;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds rows that lost a byte and still read as numbers, such as 52 for 512. Such a value jumps
 * from the ones before it, one more byte would make it fit, and the signal then goes on as before.
 * Only a row that shows the first two signs waits for the third, for five rows at most.
 */
final class DamageScreen {
    private static final int MOST_WITNESSES = 5;
    private static final int WITNESSES_NEEDED = 2;
    private static final int UNDECIDED = -1;
    private static final double EVIDENCE_SECONDS = 10;

    /** Jumps in more rows than this are a signal, such as a fast square wave. */
    private static final double MOST_DAMAGED_SHARE = 0.3;

    private static final double SHARE_GAIN = 1 / 32.0;

    private final List<String> layout;
    private final SampleSink out;
    private final ChannelHabit[] habits;
    private final double[] frame;
    private final long evidenceRows;
    private final PrintedLine[] held = new PrintedLine[1 + MOST_WITNESSES];
    private final long[] lostAfter = new long[held.length];
    private int holding;
    private long distrustedRows;
    private double damagedShare;
    private final PrintedLine rejected = new PrintedLine();

    /** Takes the first rows, arranged, to learn how the channels behave. */
    DamageScreen(List<String> layout, List<PrintedLine> first, double rateHz, SampleSink out) {
        this.layout = layout;
        this.out = out;
        habits =
                IntStream.range(0, layout.size())
                        .mapToObj(channel -> habit(first, channel))
                        .toArray(ChannelHabit[]::new);
        frame = new double[habits.length];
        evidenceRows = (long) (EVIDENCE_SECONDS * rateHz);
        for (int i = 0; i < held.length; i++) {
            held[i] = new PrintedLine();
        }
    }

    private static ChannelHabit habit(List<PrintedLine> rows, int channel) {
        double[] values =
                rows.stream()
                        .mapToDouble(row -> row.number(channel).value)
                        .filter(Double::isFinite)
                        .limit(50)
                        .toArray();
        ChannelHabit habit =
                new ChannelHabit(
                        quantile(
                                0.5,
                                IntStream.range(0, Math.min(5, values.length)),
                                i -> values[i]),
                        quantile(
                                0.75,
                                IntStream.range(1, values.length),
                                i -> Math.abs(values[i] - values[i - 1])),
                        rows.get(0).width() == 1);
        rows.forEach(row -> habit.noteDecimals(row.number(channel)));
        return habit;
    }

    private static double quantile(double share, IntStream places, IntToDoubleFunction value) {
        double[] sorted = places.mapToDouble(value).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }

    /** Takes a row that is arranged as the layout. */
    void accept(PrintedLine row) {
        if (holding == 0 && !isSuspect(row, distrustedRows > 0)) {
            pass(row);
            return;
        }
        held[holding].copy(row);
        held[holding].arrangeAs(layout);
        lostAfter[holding++] = 0;
        resolve(false);
    }

    /** Takes rows that are known to be lost. */
    void lose(long rows) {
        if (holding == 0) {
            out.gap(rows);
            return;
        }
        lostAfter[holding - 1] += rows;
        if (lostAfter[holding - 1] > MOST_WITNESSES) {
            release();
        }
    }

    /** Notes that the link has damaged a row, which makes smaller jumps suspect for a while. */
    void distrust() {
        distrustedRows = evidenceRows;
    }

    boolean isHolding() {
        return holding > 0;
    }

    /** Decides on what is held, without waiting for more rows. */
    void release() {
        resolve(true);
    }

    /** Returns the text of the latest row that was found damaged, once; or nothing. */
    String takeRejected() {
        String text = rejected.length() == 0 ? "" : rejected.text();
        rejected.clear();
        return text;
    }

    private boolean isSuspect(PrintedLine row, boolean distrusted) {
        for (int channel = 0; channel < habits.length; channel++) {
            if (suspicion(row, channel, distrusted) > 0) {
                return true;
            }
        }
        return false;
    }

    private double suspicion(PrintedLine row, int channel, boolean distrusted) {
        return damagedShare > MOST_DAMAGED_SHARE
                ? 0
                : habits[channel].suspicion(row.number(channel), distrusted);
    }

    private void resolve(boolean forced) {
        while (holding > 0) {
            int lost = rowsLostToFirst(forced);
            if (lost == UNDECIDED) {
                return;
            }
            PrintedLine first = held[0];
            if (lost == 0) {
                pass(first);
            } else {
                // A row that only distrust made suspect is no reason for more distrust.
                if (isSuspect(first, false)) {
                    distrust();
                }
                rejected.copy(first);
                damagedShare += SHARE_GAIN * (1 - damagedShare);
            }
            if (lost + lostAfter[0] > 0) {
                out.gap(lost + lostAfter[0]);
            }
            holding--;
            System.arraycopy(held, 1, held, 0, holding);
            System.arraycopy(lostAfter, 1, lostAfter, 0, holding);
            held[holding] = first;
        }
    }

    private int rowsLostToFirst(boolean forced) {
        int verdict = 0;
        for (int channel = 0; channel < habits.length && verdict <= 0; channel++) {
            double band = suspicion(held[0], channel, distrustedRows > 0);
            int lost = band > 0 ? rowsLostToFirst(channel, band, forced) : 0;
            verdict = lost == 0 ? verdict : lost;
        }
        return verdict;
    }

    private int rowsLostToFirst(int channel, double band, boolean forced) {
        ChannelHabit habit = habits[channel];
        int fitting = 0;
        for (int i = 1; i < holding && fitting < WITNESSES_NEEDED; i++) {
            PrintedNumber witness = held[i].number(channel);
            if (habit.fits(witness, band)) {
                fitting++;
            } else if (!Double.isNaN(witness.value) && habit.rowsBehind(witness, band) == 0) {
                return 0;
            }
        }
        if (fitting < WITNESSES_NEEDED && holding < held.length && !forced) {
            return UNDECIDED;
        }
        boolean damaged =
                fitting == WITNESSES_NEEDED
                        || (distrustedRows > 0 && (fitting > 0 || holding < held.length));
        return damaged ? habit.rowsBehind(held[0].number(channel), band) : 0;
    }

    private void pass(PrintedLine row) {
        for (int channel = 0; channel < habits.length; channel++) {
            habits[channel].learn(row.number(channel));
            frame[channel] = row.number(channel).value;
        }
        distrustedRows--;
        damagedShare = damagedShare < 1e-6 ? 0 : damagedShare * (1 - SHARE_GAIN);
        out.frame(frame);
    }
}
