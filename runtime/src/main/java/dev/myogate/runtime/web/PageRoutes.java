package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.report.Assets;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The page's own files, from the resources under {@code page}. They hold no data. */
final class PageRoutes {
    private static final BodyShape HTML = BodyShape.other("text/html");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private PageRoutes() {}

    static void addTo(RouteTable table) {
        table.serve("/", "The page, or with 401 its login", HTML, PageRoutes::front)
                .withoutLogin()
                .unlisted();
        table.serve(
                        "/page/{name}",
                        "A script, style or icon",
                        BodyShape.FILE,
                        request -> asset(request, ""))
                .withoutLogin()
                .unlisted();
        table.serve(
                        "/page/views/{name}",
                        "A view",
                        BodyShape.FILE,
                        request -> asset(request, "views/"))
                .withoutLogin()
                .unlisted();
    }

    private static void front(Exchange request) throws IOException {
        boolean admitted = request.isAdmitted();
        request.gate().prolong(request);
        request.answer(
                admitted ? 200 : 401,
                HTML.mediaType(),
                resource(admitted ? "index.html" : "login.html"));
    }

    private static void asset(Exchange request, String folder) throws IOException {
        String name = request.parameter("name");
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        boolean plotter = name.equals("uPlot.min.css") || name.equals("uPlot.iife.min.js");
        if (type == null || !(plotter || name.matches("[a-z-]+\\.[a-z]+"))) {
            throw Refusal.notFound();
        }
        request.answer(200, type, plotter ? Assets.text(name) : resource(folder + name));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = PageRoutes.class.getResourceAsStream("page/" + name)) {
            if (in == null) {
                throw Refusal.notFound();
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
