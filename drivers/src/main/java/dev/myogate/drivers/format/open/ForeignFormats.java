package dev.myogate.drivers.format.open;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats that are not read, but named, with the way to get a recording out of each. */
final class ForeignFormats {
    private static final String SHEET = "save the sheet as CSV or xlsx";
    private static final String UNPACK = "unpack it, and give the recording inside";
    private static final String WAV = "convert it to WAV, as with ffmpeg -i FILE out.wav";
    private static final String PICTURE =
            "export the samples themselves as CSV, from the program that made it";
    private static final String MNE = "open it with MNE-Python, and write EDF with raw.export";
    private static final String NEO =
            "read it with the Python package neo, and save the array with numpy.save";

    /**
     * A format.
     *
     * @param signature how its files begin, as a regular expression over bytes; empty if they have
     *     no mark
     * @param extensions its usual ones, which count only for a file that is no text
     */
    private record ForeignFormat(String signature, String extensions, String name, String export) {}

    private static final List<ForeignFormat> TABLE =
            List.of(
                    new ForeignFormat(
                            "",
                            "acq",
                            "a Biopac AcqKnowledge file",
                            "in AcqKnowledge, use Save As and choose text, MAT or EDF"),
                    new ForeignFormat(
                            "",
                            "adicht|adidat",
                            "a LabChart document",
                            "in LabChart, use Export and choose text or MATLAB"),
                    new ForeignFormat(
                            "CFWB",
                            "",
                            "a LabChart binary export",
                            "in LabChart, use Export and choose text or MATLAB"),
                    new ForeignFormat(
                            "..\\(C\\) CED|S64",
                            "smrx?",
                            "a Spike2 file",
                            "in Spike2, use Export As and choose MATLAB data or EDF"),
                    new ForeignFormat(
                            "\"CEDFILE|CEDFILE",
                            "cfs",
                            "a CED Signal file",
                            "in Signal, use Export As and choose text"),
                    new ForeignFormat(
                            ".{16}datx",
                            "s?hpf|delsys",
                            "a Delsys file",
                            "export it as CSV, with the Delsys File Utility or Trigno Discover"),
                    new ForeignFormat(
                            "",
                            "otb[+4]?",
                            "an OT Bioelettronica file",
                            "in OTBioLab, export it as MAT or CSV"),
                    new ForeignFormat(
                            "POLY SAMPLE FILE",
                            "poly5",
                            "a TMSi Poly5 file",
                            "convert it to EDF with TMSi's own tools"),
                    new ForeignFormat("", "tdf|emt", "a BTS file", "export it as C3D or text"),
                    new ForeignFormat(
                            "",
                            "x[12]d|qtm",
                            "a motion capture system's own file",
                            "export the trial as C3D"),
                    new ForeignFormat(
                            "TDS[mh]",
                            "",
                            "a LabVIEW TDMS file",
                            "export it as CSV, with NI's Excel add-in or the Python package npTDMS"),
                    new ForeignFormat(
                            "(?:\u00EF\u00BB\u00BF)?Brain ?Vision (?:Data Exchange|V-Amp|Core)",
                            "eeg",
                            "part of a BrainVision recording",
                            MNE),
                    new ForeignFormat("GDF \\d\\.\\d", "", "a GDF file", MNE),
                    new ForeignFormat("\0\0\0d\0\0\0\u001F", "", "a FIF file", MNE),
                    new ForeignFormat(
                            "",
                            "fdt",
                            "the samples of an EEGLAB set",
                            "in EEGLAB, export the set as EDF"),
                    new ForeignFormat(
                            "",
                            "dat",
                            "a binary .dat file",
                            "if it is WFDB, put its .hea file beside it; else export it as CSV"),
                    new ForeignFormat("ABF[ 2]", "", "an Axon ABF file", NEO),
                    new ForeignFormat(
                            "\u0002'\u0091\u00C6|\u00AC'\u0091\u00D6", "", "an Intan file", NEO),
                    new ForeignFormat(
                            "NEURAL(?:CD|EV|SG)|BRSMPGRP|PLEX|######## Neuralynx",
                            "",
                            "a neural recorder's file",
                            NEO),
                    new ForeignFormat(
                            "\u0089HDF|CDF[\u0001\u0002]",
                            "",
                            "an HDF5 or netCDF file",
                            "read the array with h5py or netCDF4, and save it with numpy.save"),
                    new ForeignFormat(
                            "PAR1|ARROW1|FEA1",
                            "",
                            "a Parquet or Arrow table",
                            "read it with pandas, and write it with to_csv"),
                    new ForeignFormat(
                            "\u0080[\u0002-\u0005]",
                            "pkl|pickle",
                            "a Python pickle",
                            "load it in Python, and save the array with numpy.save"),
                    new ForeignFormat(
                            "RD[XB][23]\n|X\n\0\0\0",
                            "",
                            "an R data file",
                            "load it in R, and write it with write.csv"),
                    new ForeignFormat(
                            "Octave-1-[LB]",
                            "",
                            "an Octave binary file",
                            "save it again with save -v7"),
                    new ForeignFormat("\\$FL[23]@", "", "an SPSS file", "save it as CSV"),
                    new ForeignFormat(
                            "SQLite format 3",
                            "",
                            "an SQLite database",
                            "export the table, as with sqlite3 -csv -header"),
                    new ForeignFormat(
                            "#ROSBAG|\u0089MCAP", "", "a ROS bag", "export the topic as CSV"),
                    new ForeignFormat(
                            ".{128}DICM", "", "a DICOM file", "export the waveform as EDF or CSV"),
                    new ForeignFormat(
                            "\u00D0\u00CF\u0011\u00E0",
                            "",
                            "an xls or password-protected workbook, or another Office document",
                            SHEET),
                    new ForeignFormat(
                            "PK\3\4.{26}mimetypeapplication/vnd.oasis",
                            "",
                            "an OpenDocument file",
                            SHEET),
                    new ForeignFormat("", "xlsb|numbers", "a binary workbook", SHEET),
                    new ForeignFormat(
                            "PK[\3\5]|7z\u00BC\u00AF|Rar!\u001A|BZh\\d1AY|\u00FD7zXZ|\\(\u00B5/\u00FD|.{257}ustar *\0",
                            "",
                            "an archive",
                            UNPACK),
                    new ForeignFormat(
                            "fLaC|OggS|ID3[\2-\4]|FORM....AIF|RIFX|....ftyp",
                            "mp3",
                            "audio or video in another form than WAV",
                            WAV),
                    new ForeignFormat(
                            "%PDF-|\u0089PNG|\u00FF\u00D8\u00FF|GIF8[79]a|\\{\\\\rtf",
                            "", "a picture or a document", PICTURE),
                    new ForeignFormat(
                            "(?:\u00EF\u00BB\u00BF)?\\s*<(?i:!doctype html|html)",
                            "",
                            "a web page",
                            "download the file itself, and not the page that shows it"),
                    new ForeignFormat(
                            "(?:\u00EF\u00BB\u00BF)?<\\?xml",
                            "",
                            "an XML document",
                            "export the samples as CSV"),
                    new ForeignFormat(
                            "version https://git-lfs",
                            "",
                            "a Git LFS pointer to a file",
                            "fetch the file with git lfs pull"));

    private ForeignFormats() {}

    /** Returns why a file is not read, unless it is text of no other known format. */
    static Optional<InputException> refusal(ReadContext reading, String start, boolean binary) {
        String name = reading.file().toString();
        Optional<InputException> named =
                TABLE.stream()
                        .filter(
                                each ->
                                        (binary
                                                        && !each.extensions().isEmpty()
                                                        && name.matches(
                                                                "(?is).*\\.(?:"
                                                                        + each.extensions()
                                                                        + ")"))
                                                || matches(each, start, binary))
                        .findFirst()
                        .map(
                                format ->
                                        reading.error(
                                                "this is " + format.name() + ", which is not read",
                                                format.export()));
        return named.isPresent() || !binary
                ? named
                : Optional.of(
                        reading.error(
                                "this is a binary file of no known format",
                                "export the data as CSV, EDF, BDF, C3D, MAT or WAV; save bare samples with numpy.save"));
    }

    /**
     * A heading may begin with the same three or four letters as a signature, so text needs more.
     */
    private static boolean matches(ForeignFormat format, String start, boolean binary) {
        Matcher found = Pattern.compile(format.signature(), Pattern.DOTALL).matcher(start);
        return found.lookingAt() && found.end() > (binary ? 0 : 4);
    }

    /**
     * Text has hardly a control character, but for the zeros of UTF-16 and those that a power cut
     * leaves.
     */
    static boolean isBinary(ReadContext reading, String start) {
        // Text in an encoding that the user names may hold any byte.
        if (!reading.options().encoding().isEmpty()
                || start.matches(
                        "(?s)(?:\u00FF\u00FE|\u00FE\u00FF|[\t-~]\0[\t-~]\0[\t-~]\0|\0[\t-~]\0[\t-~]\0[\t-~]).*")) {
            return false;
        }
        int end = start.length();
        while (end > 0 && start.charAt(end - 1) == 0) {
            end--;
        }
        long controls =
                start.chars()
                        .limit(end)
                        .filter(c -> c < ' ' && "\t\n\f\r\u001B".indexOf(c) < 0)
                        .count();
        return controls > 2 + 0.02 * end;
    }
}
