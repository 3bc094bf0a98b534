package dev.myogate.runtime.night;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.files.Json;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Activity and quality by the minute, for the last day and the first 64 channels: at most 0.8 MB.
 * It counts looks, of which there are some five a second. Any thread may call it.
 */
public final class Trends {
    public static final String FILE = "trends.bin";
    public static final int MAX_HOURS = 24, MAX_CHANNELS = 64;

    static final int MAX_STEPS = 360;
    private static final String FORMAT = "myogate trends 1";
    private static final int MAX_MINUTES = 60 * MAX_HOURS;

    /** A minute's counts are those of the gateway, and then those of each channel. */
    private static final int LOOKS = 0, RECEIVED = 1, OF_GATEWAY = 2;

    private static final int ACTIVE = 0, GOOD = 1, ACTIVATIONS = 2, FAULTS = 3, OF_CHANNEL = 4;

    /** The bits of a minute's faults, worst first. The file has them so: add only at the end. */
    private static final List<String> FAULT_BITS =
            List.of(
                    "lost",
                    "flat",
                    "saturated",
                    "lead_off",
                    "gated",
                    "motion",
                    "clipping",
                    "loss",
                    "envelope",
                    "repeating",
                    "stimulation",
                    "hum",
                    "ecg");

    private static final class TrendMinute {
        final char[] counts;
        final boolean stored;
        long number;

        TrendMinute(long number, char[] counts, boolean stored) {
            this.number = number;
            this.counts = counts;
            this.stored = stored;
        }

        void add(int place, int more) {
            counts[place] = (char) Math.min(Character.MAX_VALUE, counts[place] + more);
        }
    }

    private final ArrayDeque<TrendMinute> minutes = new ArrayDeque<>();
    private List<String> names = List.of();

    /** Goes on with these channels. The trends of any others are dropped. */
    public synchronized void follow(List<String> channels) {
        List<String> first =
                List.copyOf(channels.subList(0, Math.min(MAX_CHANNELS, channels.size())));
        if (!first.equals(names)) {
            names = first;
            minutes.clear();
        }
    }

    private int width() {
        return OF_GATEWAY + OF_CHANNEL * names.size();
    }

    /** Counts a look at a time since 1970. Those at its channels follow, if samples are coming. */
    public synchronized void look(double unix, boolean receiving) {
        long number = (long) (unix / 60);
        TrendMinute latest = minutes.peekLast();
        if (latest == null || latest.number != number || latest.stored) {
            latest = new TrendMinute(number, new char[width()], false);
            minutes.add(latest);
            if (minutes.size() > MAX_MINUTES) {
                minutes.remove();
            }
        }
        latest.add(LOOKS, 1);
        latest.add(RECEIVED, receiving ? 1 : 0);
    }

    /**
     * Adds a channel to the latest look.
     *
     * @param quality null if it is not checked
     * @param activations those since the last look
     */
    public synchronized void see(
            int channel, boolean active, @Nullable Quality quality, int activations) {
        if (channel < names.size()) {
            TrendMinute latest = minutes.getLast();
            int base = OF_GATEWAY + OF_CHANNEL * channel;
            int bit = quality == null ? -1 : FAULT_BITS.indexOf(quality.key());
            latest.add(base + ACTIVE, active ? 1 : 0);
            latest.add(base + GOOD, bit < 0 ? 1 : 0);
            latest.add(base + ACTIVATIONS, activations);
            latest.counts[base + FAULTS] |= (char) (bit < 0 ? 0 : 1 << bit);
        }
    }

    /** Moves what was counted since the start, as the clock has been set by so many seconds. */
    public synchronized void shift(double seconds) {
        minutes.stream()
                .filter(minute -> !minute.stored)
                .forEach(minute -> minute.number += Math.round(seconds / 60));
    }

    public synchronized byte[] encode() throws IOException {
        ByteArrayOutputStream bytes =
                new ByteArrayOutputStream(1024 + minutes.size() * (8 + 2 * width()));
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(FORMAT);
        out.writeByte(names.size());
        for (String name : names) {
            out.writeUTF(name);
        }
        out.writeShort(minutes.size());
        for (TrendMinute minute : minutes) {
            out.writeLong(minute.number);
            for (char count : minute.counts) {
                out.writeChar(count);
            }
        }
        return bytes.toByteArray();
    }

    /** Takes a file's trends; of one that was cut short, the minutes that are whole. */
    public synchronized void read(Path file) throws IOException {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (!in.readUTF().equals(FORMAT)) {
                throw new IOException("it is damaged, or a newer myogate wrote it");
            }
            List<String> channels = new ArrayList<>();
            for (int left = in.readUnsignedByte(); left > 0; left--) {
                channels.add(in.readUTF());
            }
            follow(channels);
            for (int left = Math.min(MAX_MINUTES, in.readUnsignedShort()); left > 0; left--) {
                TrendMinute minute = new TrendMinute(in.readLong(), new char[width()], true);
                for (int i = 0; i < minute.counts.length; i++) {
                    minute.counts[i] = in.readChar();
                }
                minutes.add(minute);
            }
        }
    }

    /**
     * Returns the hours up to a time since 1970, from the first step of which anything is known.
     */
    public Map<String, Object> toJson(double unix, int hours) {
        int step = (60 * hours + MAX_STEPS - 1) / MAX_STEPS;
        long last = (long) (unix / 60) / step, earliest = last + 1 - 60L * hours / step;
        List<String> channels;
        int[][] sums = new int[(int) (last + 1 - earliest)][];
        synchronized (this) {
            channels = names;
            for (TrendMinute minute : minutes) {
                long index = minute.number / step - earliest;
                if (index >= 0 && index < sums.length) {
                    sums[(int) index] = added(sums[(int) index], minute.counts);
                }
            }
        }
        int skipped = 0;
        while (skipped < sums.length && sums[skipped] == null) {
            skipped++;
        }
        int[][] steps = Arrays.copyOfRange(sums, skipped, sums.length);
        return Json.object(
                "from_unix_s",
                60L * step * (earliest + skipped),
                "step_s",
                60 * step,
                "received",
                shares(steps, RECEIVED, LOOKS),
                "channels",
                IntStream.range(0, channels.size())
                        .mapToObj(
                                index ->
                                        channel(
                                                channels.get(index),
                                                OF_GATEWAY + OF_CHANNEL * index,
                                                steps))
                        .toList());
    }

    private static int[] added(int @Nullable [] earlier, char[] counts) {
        int[] sum = earlier == null ? new int[counts.length] : earlier;
        for (int i = 0; i < sum.length; i++) {
            boolean bits = i >= OF_GATEWAY && (i - OF_GATEWAY) % OF_CHANNEL == FAULTS;
            sum[i] = bits ? (sum[i] | counts[i]) : (sum[i] + counts[i]);
        }
        return sum;
    }

    private static Map<String, Object> channel(String name, int base, int[][] steps) {
        return Json.object(
                "name", name,
                "active", shares(steps, base + ACTIVE, RECEIVED),
                "activations",
                        Stream.of(steps)
                                .mapToDouble(
                                        sum ->
                                                (sum == null || sum[RECEIVED] == 0)
                                                        ? Double.NaN
                                                        : sum[base + ACTIVATIONS])
                                .toArray(),
                "good", shares(steps, base + GOOD, RECEIVED),
                "fault",
                        Stream.of(steps)
                                .map(sum -> sum == null ? "" : worst(sum[base + FAULTS]))
                                .toList());
    }

    private static double[] shares(int[][] steps, int part, int whole) {
        return Stream.of(steps)
                .mapToDouble(
                        sum ->
                                sum == null
                                        ? Double.NaN
                                        : Math.rint(1000.0 * sum[part] / sum[whole]) / 1000)
                .toArray();
    }

    private static String worst(int bits) {
        int bit = Integer.numberOfTrailingZeros(bits);
        return bit < FAULT_BITS.size() ? FAULT_BITS.get(bit) : "";
    }
}
