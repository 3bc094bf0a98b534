package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FILE;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.library.Shelf;
import dev.myogate.runtime.settings.SmallFile;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** The saved models, or the saved profiles. */
final class ShelfRoutes {
    private static final BodyShape SAVED =
            object(
                    "id",
                    STRING,
                    "name",
                    STRING,
                    "origin",
                    oneOf("calibration", "upload"),
                    "unix_s",
                    WHOLE,
                    "bytes",
                    WHOLE,
                    "about",
                    STRING);

    /** A larger file is not read only to say what it holds. */
    private static final int DESCRIBED_BYTES = 256 << 10;

    private final Gateway gateway;
    private final Shelf shelf;

    /** An upload is held in memory, so there is one at a time. */
    private final Semaphore uploading = new Semaphore(1);

    ShelfRoutes(Gateway gateway, Shelf shelf) {
        this.gateway = gateway;
        this.shelf = shelf;
    }

    void addTo(RouteTable table) {
        String all = "/" + shelf.noun() + "s", one = all + "/{" + shelf.noun() + "}";
        table.get(
                all,
                "The saved " + shelf.noun() + "s, newest first",
                listOf(SAVED),
                request -> list());
        table.serve(one, "One of them", FILE, this::send);
        table.post(
                one,
                "Checks the body, and saves it under a name like this one",
                FILE,
                SAVED,
                this::upload);
    }

    private List<Map<String, Object>> list() {
        Path folder = gateway.folder();
        return folder == null ? List.of() : shelf.list(folder).stream().map(this::toJson).toList();
    }

    private Map<String, Object> toJson(Shelf.SavedFile saved) {
        File file = saved.file().toFile();
        return Json.object(
                "id",
                saved.id(),
                "name",
                saved.name(),
                "origin",
                saved.calibrated() ? "calibration" : "upload",
                "unix_s",
                file.lastModified() / 1000,
                "bytes",
                file.length(),
                "about",
                about(saved));
    }

    private String about(Shelf.SavedFile saved) {
        try {
            return saved.file().toFile().length() > DESCRIBED_BYTES
                    ? ""
                    : shelf.check(
                            saved.name(),
                            SmallFile.read(saved.file(), DESCRIBED_BYTES, shelf.noun()));
        } catch (InputException e) {
            return "it cannot be used: " + e.getMessage();
        }
    }

    private void send(Exchange request) throws IOException {
        Path folder = gateway.folder();
        Shelf.SavedFile saved =
                folder == null ? null : shelf.find(folder, request.parameter(shelf.noun()));
        if (saved == null) {
            throw Refusal.notFound();
        }
        FileRoutes.send(request, saved.file(), saved.id() + (saved.calibrated() ? ".onnx" : ""));
    }

    private Map<String, Object> upload(Exchange request) throws IOException {
        if (!uploading.tryAcquire()) {
            throw new Refusal(409, "another upload is under way; try again in a moment");
        }
        try {
            return keep(
                    URLDecoder.decode(request.parameter(shelf.noun()), UTF_8),
                    request.bytes(shelf.maxBytes()));
        } finally {
            uploading.release();
        }
    }

    private Map<String, Object> keep(String name, byte[] bytes) {
        Path folder = gateway.folder();
        if (folder == null) {
            throw new Refusal(409, "this gateway has no folder to keep it in; start it with run");
        }
        if (shelf.list(folder).stream().filter(saved -> !saved.calibrated()).count()
                >= Shelf.MAX_UPLOADS) {
            throw new Refusal(
                    409,
                    "there are "
                            + Shelf.MAX_UPLOADS
                            + " already; delete some from the gateway's folder");
        }
        try {
            return toJson(shelf.keep(folder, name, bytes));
        } catch (IOException e) {
            throw new Refusal(503, "it could not be stored; check the disk");
        }
    }
}
