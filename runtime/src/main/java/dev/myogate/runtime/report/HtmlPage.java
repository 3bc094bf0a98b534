package dev.myogate.runtime.report;

import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.Escaping;
import java.util.List;

/** A page that is built from the top down. Whatever text it is given stays text. */
public final class HtmlPage {
    private static final String HEAD =
            """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2530; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem }
            .plots { display: flex; flex-wrap: wrap }
            svg { max-width: 100%; height: auto; font-size: 12px }
            .scroll, pre { overflow-x: auto }
            pre { background: #f0f3f6; padding: .6rem }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .1rem .7rem; text-align: right; border-bottom: 1px solid #e1e5ea }
            .marked { background: #fdf0d5; font-weight: 600 }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    public HtmlPage(String title) {
        element("title", title);
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraph(String text) {
        element("p", text);
    }

    public void code(String text) {
        element("pre", text);
    }

    public void plots(List<Plot> plots) {
        html.append("<div class=\"plots\">\n");
        plots.forEach(plot -> html.append(plot.svg()));
        html.append("</div>\n");
    }

    /** Adds a table, with one row marked; the heading is row 0, which marks none. */
    public void table(CsvTable table, int marked) {
        html.append("<div class=\"scroll\"><table>\n");
        for (int row = 0; row < table.rows().size(); row++) {
            html.append((row > 0 && row == marked) ? "<tr class=\"marked\">" : "<tr>");
            for (String cell : table.rows().get(row)) {
                element(row == 0 ? "th" : "td", cell);
            }
        }
        html.append("</table></div>\n");
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(Escaping.html(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    public String html() {
        return html.toString();
    }
}
