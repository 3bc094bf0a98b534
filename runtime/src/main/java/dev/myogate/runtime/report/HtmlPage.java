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
            """;

    private final StringBuilder html = new StringBuilder();
    private String styles = Assets.text("page.css");
    private String script = "";

    public HtmlPage(String title) {
        element("title", title);
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void subheading(String text) {
        element("h3", text);
    }

    /** Adds small print, which explains what stands above it. */
    public void note(String text) {
        element("small", text);
    }

    public void list(List<String> items) {
        html.append("<ul>\n");
        items.forEach(item -> element("li", item));
        html.append("</ul>\n");
    }

    /**
     * Adds one of our own assets, which is markup, with the styles and the script that it needs.
     */
    public void widget(String asset, String css, String javascript) {
        html.append(Assets.text(asset));
        styles += css;
        script += javascript;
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
        html.append("<div class=\"scroll\"><table><thead>\n");
        for (int row = 0; row < table.rows().size(); row++) {
            html.append((row > 0 && row == marked) ? "<tr class=\"marked\">" : "<tr>");
            for (String cell : table.rows().get(row)) {
                element(row == 0 ? "th" : "td", cell);
            }
            html.append(row == 0 ? "<tbody>" : "");
        }
        html.append("</table></div>\n");
    }

    /** Adds a table that a phone shows in parts: each has the first column, and so many more. */
    public void table(CsvTable table, int marked, int firstPart, int laterParts) {
        html.append("<div class=\"on-wide\">");
        table(table, marked);
        html.append("</div><div class=\"on-narrow\">");
        int width = table.rows().get(0).size();
        for (int from = 1, to = 1 + firstPart; from < width; from = to, to += laterParts) {
            CsvTable part = new CsvTable();
            for (List<String> row : table.rows()) {
                part.row(row.get(0), row.subList(from, Math.min(width, to)));
            }
            table(part, marked);
        }
        html.append("</div>\n");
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
        return HEAD
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'"
                + (script.isEmpty() ? "" : "; script-src 'unsafe-inline'")
                + "\">\n<style>\n"
                + styles
                + "</style>\n"
                + html
                + (script.isEmpty() ? "" : "<script>\n" + script + "</script>\n");
    }
}
