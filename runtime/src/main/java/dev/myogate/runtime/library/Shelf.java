package dev.myogate.runtime.library;

import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.ProfileCheck;
import dev.myogate.runtime.files.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The models or the profiles that are saved in a gateway's folder. None is ever replaced or
 * deleted, since the session of a past run may name it.
 */
public enum Shelf {
    MODELS("model", 4 << 20),
    PROFILES("profile", 256 << 10);

    /** Where a calibration leaves its model, in its own folder. */
    private static final String CALIBRATED = "personal.onnx";

    private static final Pattern CALIBRATION = Pattern.compile("calibration-(\\d{4,9})");
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w.-]{0,79}");
    private static final int MAX_STEM = 60;
    public static final int MAX_UPLOADS = 100;

    /** One saved file. */
    public record SavedFile(String id, String name, boolean calibrated, Path file) {}

    private final String noun;
    private final int maxBytes;

    Shelf(String noun, int maxBytes) {
        this.noun = noun;
        this.maxBytes = maxBytes;
    }

    public String noun() {
        return noun;
    }

    public int maxBytes() {
        return maxBytes;
    }

    private SavedFile entry(Path folder, String id) {
        Matcher calibration = CALIBRATION.matcher(id);
        return (this == MODELS && calibration.matches())
                ? new SavedFile(
                        id,
                        "Calibration " + Integer.parseInt(calibration.group(1)),
                        true,
                        folder.resolve(id).resolve(CALIBRATED))
                : new SavedFile(
                        id,
                        id.replaceFirst("\\.\\w+$", ""),
                        false,
                        folder.resolve(noun + "s").resolve(id));
    }

    /** Returns null for any id that is not on the list. */
    public @Nullable SavedFile find(Path folder, String id) {
        SavedFile entry = ID.matcher(id).matches() ? entry(folder, id) : null;
        return (entry != null && Files.isRegularFile(entry.file(), LinkOption.NOFOLLOW_LINKS))
                ? entry
                : null;
    }

    /** Returns the entry whose file this is, or null for a file that lies elsewhere. */
    public @Nullable SavedFile holding(Path folder, Path file) {
        Path parent = file.getParent();
        boolean calibrated =
                parent != null && file.endsWith(CALIBRATED) && !parent.endsWith(noun + "s");
        SavedFile entry =
                entry(
                        folder,
                        String.valueOf((calibrated ? requireNonNull(parent) : file).getFileName()));
        return entry.file().toAbsolutePath().equals(file) ? entry : null;
    }

    /** Returns them from the newest on. */
    public List<SavedFile> list(Path folder) {
        return Stream.of(folder, folder.resolve(noun + "s"))
                .flatMap(
                        place ->
                                Stream.of(
                                        Objects.requireNonNullElse(
                                                place.toFile().list(), new String[0])))
                .distinct()
                .flatMap(id -> Stream.ofNullable(find(folder, id)))
                .sorted(
                        Comparator.comparingLong(
                                        (SavedFile each) -> each.file().toFile().lastModified())
                                .thenComparing(SavedFile::id)
                                .reversed())
                .toList();
    }

    /**
     * Checks a file as far as that can be done without a sensor, and returns its classes or stages.
     */
    public String check(String name, byte[] bytes) {
        return this == MODELS
                ? String.join(", ", ModelFile.read(name, bytes).checked().classifier().classes())
                : ProfileCheck.stagesOf(name, bytes);
    }

    /** Checks an upload, and keeps it under a safe name that is like its own. */
    public synchronized SavedFile keep(Path folder, String name, byte[] bytes) throws IOException {
        check(name, bytes);
        String safe = name.replaceAll("[^\\w.-]+", "-").replaceFirst("^[^A-Za-z0-9]+", "");
        String stem = safe.replaceFirst("\\.\\w{1,8}$", ""), ending = safe.substring(stem.length());
        stem = (stem.isEmpty() || stem.startsWith("calibration-")) ? noun + "-" + stem : stem;
        stem = stem.substring(0, Math.min(stem.length(), MAX_STEM));
        SavedFile entry = entry(folder, stem + ending);
        for (int copy = 2; Files.exists(entry.file(), LinkOption.NOFOLLOW_LINKS); copy++) {
            entry = entry(folder, stem + "-" + copy + ending);
        }
        Draft.store(entry.file(), bytes);
        return entry;
    }
}
