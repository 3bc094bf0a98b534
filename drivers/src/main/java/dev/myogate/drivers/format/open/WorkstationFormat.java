package dev.myogate.drivers.format.open;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.function.Function;
import org.tinylog.Logger;

/**
 * The formats whose library only a workstation has. It lies in a folder beside the gateway's jars,
 * and is loaded when such a file is met, so that no other run pays for it.
 */
enum WorkstationFormat {
    XLSX(
            "Workbook",
            "org/dhatim/fastexcel/reader/Sheet.class",
            "an xlsx workbook",
            "save the sheet as CSV"),
    MAT_7_3(
            "Mat73File",
            "io/jhdf/HdfFile.class",
            "a MAT file of version 7.3",
            "save it again with save(..., '-v7')");

    private static final String PACKAGE = "dev.myogate.drivers.format.workstation.";

    private final String reader;
    private final String libraryClass;
    private final String description;
    private final String export;

    WorkstationFormat(String reader, String libraryClass, String description, String export) {
        this.reader = reader;
        this.libraryClass = libraryClass;
        this.description = description;
        this.export = export;
    }

    Recording open(ReadContext reading) {
        ClassLoader own = WorkstationFormat.class.getClassLoader();
        ClassLoader loader = own.getResource(libraryClass) != null ? own : BesideLoader.INSTANCE;
        if (loader.getResource(libraryClass) == null) {
            throw reading.error(
                    "this is " + description + ", whose library the gateway package leaves out",
                    export
                            + "; or turn it into BDF with myogate convert, from the workstation tarball or a checkout");
        }
        Function<?, ?> opener;
        try {
            opener =
                    (Function<?, ?>)
                            loader.loadClass(PACKAGE + reader).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the reader " + reader + " is missing", e);
        }
        @SuppressWarnings("unchecked") // Each of the readers is such a function.
        Function<ReadContext, Recording> typed = (Function<ReadContext, Recording>) opener;
        return typed.apply(reading);
    }

    /** Loads the readers itself, since only then can they see the libraries. */
    private static final class BesideLoader extends URLClassLoader {
        static final BesideLoader INSTANCE = new BesideLoader();

        private BesideLoader() {
            super(new URL[0], WorkstationFormat.class.getClassLoader());
            CodeSource source = WorkstationFormat.class.getProtectionDomain().getCodeSource();
            if (source == null) {
                return;
            }
            addURL(source.getLocation());
            try (DirectoryStream<Path> jars =
                    Files.newDirectoryStream(
                            Path.of(source.getLocation().toURI()).resolveSibling("../workstation"),
                            "*.jar")) {
                for (Path jar : jars) {
                    addURL(jar.toUri().toURL());
                }
            } catch (IOException | URISyntaxException | FileSystemNotFoundException e) {
                Logger.debug("no workstation libraries: {}", e.toString());
            }
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve)
                throws ClassNotFoundException {
            if (!name.startsWith(PACKAGE)) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}
