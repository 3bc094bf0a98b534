package dev.myogate.runtime.report.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.files.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A CSV file of figures. Text stays text, a double has six digits or leaves its cell empty, and
 * {@link Json.Digits} are written as they are.
 */
record ResultTable(String name, String heading, List<List<Object>> rows) {
    private static final int DIGITS = 6;

    void write(LineWriter out) {
        // Escaping is slow, and the same few names fill thousands of rows.
        Map<String, String> escaped = new HashMap<>();
        out.line().append(heading);
        out.endLine();
        for (List<Object> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                append(out.line().append(i == 0 ? "" : ","), row.get(i), escaped);
            }
            out.endLine();
        }
    }

    private static void append(StringBuilder line, Object cell, Map<String, String> escaped) {
        if (cell instanceof Double number) {
            if (Double.isFinite(number)) {
                Numbers.value(line, Numbers.toDigits(number, DIGITS));
            }
        } else if (cell instanceof Json.Digits digits) {
            line.append(digits.text());
        } else {
            line.append(
                    cell instanceof String text
                            ? escaped.computeIfAbsent(text, Escaping::csv)
                            : cell);
        }
    }

    /** Writes it into a folder, whole or not at all. */
    void publish(Path folder) {
        Path target = folder.resolve(name);
        try (Draft draft = Draft.of(target)) {
            try (LineWriter out = OutputFiles.lines(draft, target)) {
                write(out);
            }
            draft.publish();
        } catch (IOException e) {
            throw LineWriter.failed(target.toString(), e);
        }
    }

    /** Deletes an earlier table of this kind, but no file of the user's that shares its name. */
    void withdraw(Path folder) {
        Path file = folder.resolve(name);
        byte[] ours = (heading + "\n").getBytes(UTF_8);
        try {
            if (Files.isRegularFile(file) && Arrays.equals(ours, start(file, ours.length))) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw LineWriter.failed(file.toString(), e);
        }
    }

    private static byte[] start(Path file, int length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        }
    }
}
