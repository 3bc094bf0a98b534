package dev.myogate.drivers.support;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** A file or device that cannot be used as it is. The message is the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String remedy;

    public InputException(String place, String cause, String remedy) {
        super(cause);
        this.place = place;
        this.remedy = remedy;
    }

    /** Explains why a file could not be read. */
    public static InputException unreadable(Path file, IOException cause) {
        String place = file.toString();
        if (cause instanceof NoSuchFileException) {
            return new InputException(
                    place, "there is no such file", "check the name and the folder");
        }
        if (cause instanceof AccessDeniedException) {
            return new InputException(
                    place, "permission to read it is denied", "change its owner or mode");
        }
        if (cause instanceof EOFException || cause instanceof ZipException) {
            return new InputException(
                    place, "the compressed data is truncated or damaged", "copy the file again");
        }
        if (Files.isDirectory(file)) {
            return new InputException(place, "this is a folder", "name a file inside it");
        }
        return new InputException(
                place, "it cannot be read: " + cause.getMessage(), "check the file and its disk");
    }

    /** Quotes outside text for a message, short and without characters that steer a terminal. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return '"' + printable(shown) + '"';
    }

    /** Replaces the characters that would steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }

    /** Returns the file or port, and the line or column in it. */
    public String place() {
        return place;
    }

    public String remedy() {
        return remedy;
    }
}
