package dev.myogate.runtime.gateway;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.worker.Workers;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Runs a gateway flat out on a {@link FlakyBoard}, and then reads back all that it stored. */
final class Soak {
    private static final int READINGS = 12;

    /** What the process holds at one moment. */
    record Held(double hours, long heapKib, long residentKib, int threads, int descriptors) {}

    /** What the recording and events.csv say, beside what the board knows. */
    record Account(
            long samples,
            long measured,
            long lost,
            long lostInEvents,
            long onsets,
            boolean sameValues,
            int files) {}

    final FlakyBoard board;
    final List<Held> held = new ArrayList<>();
    private final Path folder;
    private final int rateHz;
    private final double seconds;
    private final Run gateway;
    private Thread storage;
    private long blocks;

    Soak(Path folder, int rateHz, int channels, double seconds, double rotateSeconds) {
        this.folder = folder;
        this.rateHz = rateHz;
        this.seconds = seconds;
        board = new FlakyBoard(rateHz, channels, this::beforeBlock);
        StoragePlan plan =
                new StoragePlan(
                        new LocalDisk(),
                        () -> folder,
                        "soak",
                        new Recorder.Retention(rotateSeconds, 0));
        gateway =
                new Run(
                        new RunPlan(
                                "soak",
                                new Supervisor(board, board),
                                Config.defaults("soak")::plan,
                                List.of(),
                                SafetyRules.ARMED,
                                plan,
                                new RunOptions(folder, Double.POSITIVE_INFINITY, null)),
                        new GatewayHost(
                                OutputStream.nullOutputStream(),
                                StdoutReader.PIPE,
                                new Workers(Clock.SYSTEM),
                                new LocalDisk(),
                                () -> {}));
    }

    /** Takes an empty folder, and the hours of 8 channels at 2 kHz to run: 12.5 GB for 72. */
    public static void main(String[] args) throws IOException {
        Soak soak =
                new Soak(
                        Files.createDirectories(Path.of(args[0])),
                        2000,
                        8,
                        3600 * Double.parseDouble(args[1]),
                        3600);
        System.out.println("all stored: " + soak.run());
        soak.held.forEach(System.out::println);
        FlakyBoard board = soak.board;
        System.out.printf(
                "%d frames sent in the time of %d, with %d drops and %d outages%n",
                board.sent, soak.elapsed(), board.drops, board.outages);
        System.out.println(soak.account());
    }

    boolean run() {
        return gateway.run(() -> {});
    }

    /** Returns how many samples' time has passed on the board. */
    long elapsed() {
        return board.nanos() / Clock.MILLI * rateHz / 1000;
    }

    /** Keeps the board a few seconds ahead of the pipeline and the disk at most. */
    private void beforeBlock() {
        if (++blocks % 100 != 0) {
            return;
        }
        while (isAhead()) {
            LockSupport.unpark(storage);
            LockSupport.parkNanos(200_000);
        }
        double now = board.nanos() / 1e9;
        if (now >= seconds * (held.size() + 1) / READINGS) {
            held.add(measure(now / 3600));
        }
        if (now >= seconds) {
            gateway.stop();
        }
    }

    private boolean isAhead() {
        LiveStream running = gateway.stream();
        if (running == null || running.status().samples() == 0) {
            return true;
        }
        if (storage == null) {
            storage =
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().equals("storage"))
                            .max(Comparator.comparingLong(Thread::getId))
                            .orElseThrow();
        }
        GatewayStatus.StreamStatus status = running.status();
        long processed = status.samples() - status.lost();
        return board.sent - processed > 2L * rateHz
                || board.sent - running.storage().samples().stored() > 8L * rateHz;
    }

    private static Held measure(double hours) {
        System.gc();
        Runtime jvm = Runtime.getRuntime();
        try {
            long resident =
                    Long.parseLong(
                            Files.readString(Path.of("/proc/self/status"))
                                    .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
            return new Held(
                    hours,
                    (jvm.totalMemory() - jvm.freeMemory()) / 1024,
                    resident,
                    Thread.getAllStackTraces().size(),
                    new File("/proc/self/fd").list().length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Account account() throws IOException {
        long measured = 0, lost = 0, checksum = 0, lostInEvents = 0, onsets = 0, samples;
        try (Recording recording = Formats.open(folder, ReadOptions.of(Double.NaN))) {
            samples = recording.summary().samples();
            double[] frame = new double[recording.format().width()];
            while (recording.read(frame)) {
                if (Double.isNaN(frame[0])) {
                    lost++;
                } else {
                    measured++;
                    checksum = FlakyBoard.fold(checksum, frame);
                }
            }
        }
        try (BufferedReader events = Files.newBufferedReader(folder.resolve("events.csv"))) {
            for (String row = events.readLine(); row != null; row = events.readLine()) {
                lostInEvents +=
                        row.contains(",gap,") ? Long.parseLong(row.replaceFirst(".*,", "")) : 0;
                onsets += row.contains(",onset,") ? 1 : 0;
            }
        }
        return new Account(
                samples,
                measured,
                lost,
                lostInEvents,
                onsets,
                checksum == board.checksum,
                RawFiles.in(folder).size());
    }
}
