package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.format.text.TextTable;
import dev.myogate.drivers.support.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A row of an index of recordings.
 *
 * @param rateHz NaN if neither the row nor the fallback tells
 * @param cells by their column's name
 */
public record IndexRow(Path file, double rateHz, Map<String, String> cells, String place) {
    /** Reads an index, which lists one recording or more. */
    public static List<IndexRow> read(Path index, double fallbackHz) {
        List<IndexRow> listings = new ArrayList<>();
        try (TextTable table = new TextTable(index)) {
            int fileAt = table.column("file");
            int rateAt = table.header().indexOf("rate_hz");
            for (List<String> row = table.next(); row != null; row = table.next()) {
                double rateHz = rateAt < 0 ? Double.NaN : table.number(row, rateAt);
                Map<String, String> cells = new HashMap<>();
                for (int i = 0; i < table.header().size(); i++) {
                    cells.putIfAbsent(table.header().get(i), row.get(i));
                }
                listings.add(
                        new IndexRow(
                                resolve(index, row.get(fileAt), table),
                                Double.isNaN(rateHz) ? fallbackHz : rateHz,
                                cells,
                                table.place()));
            }
        }
        if (listings.isEmpty()) {
            throw new InputException(
                    index.toString(), "it lists no recordings", "add a row for each");
        }
        return listings;
    }

    static Path resolve(Path listing, String name, TextTable table) {
        try {
            return listing.toAbsolutePath().resolveSibling(name).normalize();
        } catch (InvalidPathException e) {
            throw new InputException(
                    table.place(),
                    quote(name) + " is not a file name that this system can use",
                    "rename the file, or run in a UTF-8 locale");
        }
    }

    /** Returns a cell, which is empty if there is no such column. */
    public String cell(String column) {
        return cells.getOrDefault(column, "");
    }

    public Recording open(ReadOptions options) {
        return Formats.logNotes(file, Formats.open(file, options.withRate(rateHz)));
    }
}
