package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FILE;
import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.GAUGE;
import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.NUMBER;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.mapOf;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.library.EventDigest;
import dev.myogate.runtime.library.LibraryRun;
import dev.myogate.runtime.library.ReportQueue;
import dev.myogate.runtime.library.RunLibrary;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.study.StudyTrial;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Past runs: their files, events and reports. */
final class LibraryRoutes {
    private static final BodyShape REPORT =
            object(
                    "state",
                    oneOf("none", "waiting", "making", "ready", "failed"),
                    "progress",
                    NUMBER,
                    "why",
                    STRING,
                    "stale",
                    FLAG);
    private static final BodyShape RUN =
            object(
                    "name",
                    STRING,
                    "title",
                    STRING,
                    "unix_s",
                    GAUGE,
                    "trusted",
                    FLAG,
                    "length_s",
                    NUMBER,
                    "bytes",
                    WHOLE,
                    "current",
                    FLAG,
                    "participants",
                    listOf(STRING),
                    "trials",
                    listOf(StudyRoutes.TRIAL),
                    "files",
                    listOf(object("id", STRING, "name", STRING, "what", STRING, "bytes", WHOLE)),
                    "report",
                    REPORT);
    private static final BodyShape EVENTS =
            object(
                    "counts",
                    mapOf(WHOLE),
                    "more",
                    FLAG,
                    "events",
                    listOf(
                            object(
                                    "time_s", NUMBER, "unix_s", GAUGE, "channel", STRING, "event",
                                    STRING, "value", STRING)));
    private static final BodyShape ZIP = BodyShape.other("application/zip"),
            HTML = BodyShape.other("text/html");

    /** A report's script is inline. The sandbox keeps it from the gateway's routes and cookie. */
    private static final String REPORT_POLICY =
            "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; frame-ancestors 'none'";

    private final Gateway gateway;
    private @Nullable RunLibrary library;

    LibraryRoutes(Gateway gateway) {
        this.gateway = gateway;
    }

    void addTo(RouteTable table) {
        table.get(
                "/library",
                "The runs with their files and reports, newest first",
                listOf(RUN),
                request -> list());
        table.serve(
                "/library/{run}/files/{file}",
                "One of a run's files, under a readable name",
                FILE,
                this::sendFile);
        table.serve(
                "/library/{run}/zip",
                "All of its files, as a folder that commands can open",
                ZIP,
                this::sendZip);
        table.get(
                "/library/{run}/events",
                "How many events it has of each kind, and the first 500 of the rare ones",
                EVENTS,
                request -> EventDigest.of(run(request, false)));
        table.post(
                "/library/{run}/report",
                "Has its report made, unless that is up to date",
                NONE,
                REPORT,
                this::order);
        table.get(
                "/library/{run}/report",
                "How far that report is",
                REPORT,
                request -> report(run(request, false)));
        table.serve("/library/{run}/report.html", "The report", HTML, this::sendReport);
    }

    private synchronized RunLibrary library() {
        Path folder = gateway.folder();
        if (folder == null) {
            throw Refusal.notFound();
        }
        if (library == null || !library.folder().equals(folder)) {
            library = new RunLibrary(folder, gateway.workers());
        }
        return library;
    }

    private LibraryRun run(Exchange request, boolean exact) throws IOException {
        LibraryRun run = library().find(request.parameter("run"), exact);
        if (run == null) {
            throw Refusal.notFound();
        }
        return run;
    }

    private List<Map<String, Object>> list() throws IOException {
        return gateway.folder() == null
                ? List.of()
                : library().list().stream().map(this::toJson).toList();
    }

    private Map<String, Object> toJson(LibraryRun entry) {
        StoredRun run = entry.run();
        return Json.object(
                "name", run.name(),
                "title", entry.title(),
                "unix_s", EventText.unix(entry.start().unix()),
                "trusted", entry.start().isTrusted(),
                "length_s", run.seconds(),
                "bytes",
                        entry.files().stream()
                                .mapToLong(file -> file.path().toFile().length())
                                .sum(),
                "current", run.id().equals(gateway.runId()),
                "participants", run.participants(),
                "trials", run.trials().stream().map(StudyTrial::toJson).toList(),
                "files",
                        entry.files().stream()
                                .map(
                                        file ->
                                                Json.object(
                                                        "id",
                                                        file.id(),
                                                        "name",
                                                        entry.nameOf(file),
                                                        "what",
                                                        file.what(),
                                                        "bytes",
                                                        file.path().toFile().length()))
                                .toList(),
                "report", report(entry));
    }

    private Map<String, Object> report(LibraryRun entry) {
        ReportQueue.ReportState state = library().reports().state(entry.run());
        return Json.object(
                "state",
                state.state(),
                "progress",
                state.progress(),
                "why",
                state.why(),
                "stale",
                state.stale());
    }

    private Map<String, Object> order(Exchange request) throws IOException {
        LibraryRun entry = run(request, true);
        ReportQueue reports = library().reports();
        if (reports.isNeeded(entry.run()) && !reports.hasRoomFor(entry.run())) {
            throw new Refusal(
                    503,
                    "the disk has too little room to make the report; download the run, and process it on a computer");
        }
        reports.order(entry);
        return report(entry);
    }

    private void sendFile(Exchange request) throws IOException {
        LibraryRun entry = run(request, true);
        LibraryRun.RunFile file = entry.file(request.parameter("file"));
        if (file == null) {
            throw Refusal.notFound();
        }
        FileRoutes.send(request, file.path(), entry.nameOf(file));
    }

    private void sendReport(Exchange request) throws IOException {
        Path page = library().reports().page(run(request, false).run());
        if (page == null) {
            throw Refusal.notFound();
        }
        request.set("Content-Security-Policy", REPORT_POLICY);
        FileRoutes.show(request, page, HTML.mediaType() + "; charset=utf-8");
    }

    /** Samples hardly shrink, so nothing is compressed, which spares the processor. */
    private void sendZip(Exchange request) throws IOException {
        LibraryRun entry = run(request, true);
        List<LibraryRun.RunFile> files = new ArrayList<>(entry.files());
        Path page = library().reports().page(entry.run());
        if (page != null) {
            files.add(new LibraryRun.RunFile(page, String.valueOf(page.getFileName()), "Report"));
        }
        FileRoutes.saveAs(request, entry.title() + ".zip");
        request.begin(200, ZIP.mediaType(), 0);
        // It is closed only when whole, since closing would make a zip that lacks files look sound.
        ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(request.output(), 1 << 16), UTF_8);
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (LibraryRun.RunFile file : files) {
            try (InputStream in = Files.newInputStream(file.path(), LinkOption.NOFOLLOW_LINKS)) {
                zip.putNextEntry(
                        new ZipEntry(entry.title() + "/" + file.place())
                                .setLastModifiedTime(Files.getLastModifiedTime(file.path())));
                in.transferTo(zip);
            }
        }
        zip.close();
    }
}
