package dev.myogate.runtime.report.analysis;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.model.ModelException;
import dev.myogate.runtime.files.OutputFiles;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Analyses many recordings on all cores, each into a folder of its own, and joins their tables. */
public final class AnalysisBatch {
    /** Hears of each recording as it ends. Calls come from several threads. */
    public interface BatchListener {
        void done(AnalysisInput input, AnalysisResult result, Path folder);

        /** Takes the share of the whole batch that is done. */
        void progress(double share);
    }

    /** Why a recording has no results. */
    public record BatchFailure(AnalysisInput input, Throwable error) {
        /** Returns whether it lies in the recording or the request, and not in us or the disk. */
        public boolean isMistake() {
            return error instanceof InputException || error instanceof ModelException;
        }

        Caution caution() {
            if (error instanceof InputException mistake) {
                String place =
                        mistake.place().equals(input.name())
                                ? ""
                                : mistake.place().replace(input.name() + ": ", "") + ": ";
                return new Caution(place + mistake.getMessage(), mistake.remedy());
            }
            if (error instanceof ModelException model) {
                return new Caution(String.valueOf(model.getMessage()), model.remedy());
            }
            if (error instanceof UncheckedIOException) {
                return new Caution(
                        String.valueOf(error.getMessage()), "check that the disk has room");
            }
            return new Caution(
                    error.toString(), "process this file by itself, and report what that prints");
        }
    }

    public static final String FAILED = "failed.csv";

    /** Leaves room for the widest recording with --zero-phase. */
    private static final long BYTES_PER_THREAD = 256L << 20;

    private static final int MAX_NAME = 60;

    private final List<AnalysisInput> inputs;
    private final AnalysisOptions options;
    private final BatchListener listener;
    private final double[] shares;

    public AnalysisBatch(
            List<AnalysisInput> inputs, AnalysisOptions options, BatchListener listener) {
        this.inputs = inputs;
        this.options = options;
        this.listener = listener;
        shares = new double[inputs.size()];
    }

    /** Refuses an output folder in which results could replace one of these files. */
    public static void requireApart(Path out, List<Path> folders, List<Path> files) {
        for (Path file : files) {
            for (String name : Stream.concat(Analysis.NAMES.stream(), Stream.of(FAILED)).toList()) {
                OutputFiles.requireApart(out.resolve(name), file);
                if (Files.isSymbolicLink(file)
                        || name.equalsIgnoreCase(String.valueOf(file.getFileName()))) {
                    folders.forEach(folder -> OutputFiles.requireApart(folder.resolve(name), file));
                }
            }
        }
    }

    /** Returns the folder of each input: its name without extension, and what tells it apart. */
    public static List<Path> folders(List<AnalysisInput> inputs, Path out) {
        List<List<String>> parts = inputs.stream().map(input -> parts(input.name())).toList();
        Set<String> taken = new HashSet<>(Analysis.NAMES);
        taken.add(FAILED);
        int depth = 1;
        while (distinct(parts, depth) < distinct(parts, Integer.MAX_VALUE)) {
            depth++;
        }
        List<Path> folders = new ArrayList<>();
        for (List<String> each : parts) {
            String whole = tail(each, depth);
            String stem =
                    whole.substring(Math.max(0, whole.length() - MAX_NAME))
                            .replaceFirst("^[.\\p{Cs}]", "_");
            String name = stem;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = stem + "-" + copy;
            }
            folders.add(out.resolve(name));
        }
        return folders;
    }

    private static List<String> parts(String name) {
        List<String> parts =
                Stream.of(
                                name.replaceFirst("(?<=[^/.])(\\.\\p{Alpha}\\w{0,3})?(\\.gz)?$", "")
                                        .split("/", -1))
                        .filter(part -> !part.matches("\\.{0,2}"))
                        .map(part -> part.replaceAll("[\\p{C}\\\\:*?\"<>|]", "_"))
                        .toList();
        return parts.isEmpty() ? List.of("recording") : parts;
    }

    private static String tail(List<String> parts, int depth) {
        return String.join("_", parts.subList(Math.max(0, parts.size() - depth), parts.size()));
    }

    private static long distinct(List<List<String>> parts, int depth) {
        return parts.stream().map(each -> tail(each, depth)).distinct().count();
    }

    /** Returns the recordings that failed, each of which has been logged and stopped no other. */
    public List<BatchFailure> into(Path out) throws InterruptedException {
        List<Path> folders = folders(inputs, out);
        requireApart(out, folders, inputs.stream().map(AnalysisInput::file).toList());
        OutputFiles.createFolder(out);
        Runtime machine = Runtime.getRuntime();
        long threads =
                Math.min(machine.availableProcessors(), machine.maxMemory() / BYTES_PER_THREAD);
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
        List<BatchFailure> failures = new ArrayList<>();
        Map<String, ResultTable> joined = new LinkedHashMap<>();
        try {
            List<Future<AnalysisResult>> results =
                    IntStream.range(0, inputs.size())
                            .mapToObj(i -> pool.submit(() -> analyse(i, folders.get(i))))
                            .toList();
            for (int i = 0; i < results.size(); i++) {
                try {
                    results.get(i).get().summaries.forEach(table -> join(joined, table));
                } catch (ExecutionException e) {
                    BatchFailure failure =
                            new BatchFailure(inputs.get(i), requireNonNull(e.getCause()));
                    failure.caution().log(failure.input().name());
                    failures.add(failure);
                }
            }
        } finally {
            pool.shutdownNow();
        }
        join(joined, table(failures));
        for (ResultTable table : joined.values()) {
            if (table.rows().isEmpty()) {
                table.withdraw(out);
            } else {
                table.publish(out);
            }
        }
        return failures;
    }

    private AnalysisResult analyse(int index, Path folder) {
        try {
            AnalysisInput input = inputs.get(index);
            AnalysisResult result =
                    Analysis.run(input, options, folder, share -> advance(index, share));
            listener.done(input, result, folder);
            return result;
        } finally {
            advance(index, 1);
        }
    }

    private synchronized void advance(int index, double share) {
        shares[index] = share;
        listener.progress(Vectors.mean(shares, shares.length));
    }

    private static void join(Map<String, ResultTable> joined, ResultTable table) {
        joined.computeIfAbsent(
                        table.name(),
                        name -> new ResultTable(name, table.heading(), new ArrayList<>()))
                .rows()
                .addAll(table.rows());
    }

    private static ResultTable table(List<BatchFailure> failures) {
        return new ResultTable(
                FAILED,
                "file,cause,fix",
                failures.stream()
                        .map(
                                each ->
                                        List.<Object>of(
                                                each.input().name(),
                                                each.caution().cause(),
                                                each.caution().remedy()))
                        .toList());
    }
}
