package dev.myogate.runtime.files;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;

/** Prepares the places that results go to. */
public final class OutputFiles {

    private OutputFiles() {}

    public static void createFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** Refuses an output that is a live run's file, or one of the inputs under whatever name. */
    public static void requireApart(Path output, Path input) {
        RunFiles.requireOther(output);
        try {
            if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw new InputException(
                        output.toString(),
                        "the output would overwrite an input",
                        "name another output");
            }
        } catch (IOException e) {
            throw unwritable(output, e);
        }
    }

    /** Finds a bad name for an output file before the long work, and makes its folder. */
    public static void prepare(Path file, List<Path> inputs) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "this is a folder", "give --out a file name");
        }
        RunFiles.requireOther(file);
        inputs.forEach(input -> requireApart(file, input));
        createFolder(requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Makes the folder STEM-0001, or the first after it that is not there yet. */
    public static Path createNumberedFolder(Path stem) {
        try {
            return numberedFolder(stem);
        } catch (IOException e) {
            throw unwritable(stem, e);
        }
    }

    public static Path numberedFolder(Path stem) throws IOException {
        for (int number = 1; ; number++) {
            Path folder =
                    stem.resolveSibling(
                            String.format(Locale.ROOT, "%s-%04d", stem.getFileName(), number));
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                return Files.createDirectory(folder);
            }
        }
    }

    public static void copy(Path from, Path to) {
        try {
            Files.copy(from, to);
        } catch (IOException e) {
            throw unwritable(to, e);
        }
    }

    /** Writes a file whole or not at all, so that a failure leaves an earlier one as it was. */
    public static void replace(Path file, byte[] content) {
        try (Draft draft = Draft.of(file)) {
            Files.write(draft.path(), content);
            draft.publish();
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Opens a draft, and lays a failure at its target. */
    public static FileChannel create(Draft draft, Path target) {
        try {
            if (Files.isDirectory(target)) {
                throw new FileSystemException(target.toString(), null, "it is a folder");
            }
            return FileChannel.open(
                    draft.path(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw unwritable(target, e);
        }
    }

    public static LineWriter lines(Draft draft, Path target) {
        return new LineWriter(target.toString(), Channels.newOutputStream(create(draft, target)));
    }

    public static InputException unwritable(Path place, IOException e) {
        String reason =
                e instanceof AccessDeniedException
                        ? "permission is denied"
                        : e instanceof FileAlreadyExistsException
                                ? "a file is in the way"
                                : e instanceof NoSuchFileException
                                        ? "its folder does not exist"
                                        : e instanceof FileSystemException system
                                                ? system.getReason()
                                                : e.getMessage();
        return new InputException(
                place.toString(),
                "it cannot be written: " + reason,
                "name a place that you can write to");
    }
}
