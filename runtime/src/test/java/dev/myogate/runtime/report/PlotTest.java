package dev.myogate.runtime.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    private static final double[] X = {0, 1};

    private static List<String> found(String svg, String pattern) {
        return Pattern.compile(pattern).matcher(svg).results().map(hit -> hit.group(1)).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "-100, -20, -100",
        "8389900, 8390100, 8390000",
        "-0.00004, 0.00004, -0.00002",
        "0, 0, 0"
    })
    void labelsAreWholeAndHaveRoom(double low, double high, String expected) {
        String svg = new Plot("", "s", "V", Plot.HALF).line("", X, new double[] {low, high}).svg();
        List<String> labels = found(svg, "text-anchor='end'>([^<]*)<");
        assertThat(labels).contains(expected).doesNotHaveDuplicates().hasSizeGreaterThan(2);
        int margin = Integer.parseInt(found(svg, "margin-left:(\\d+)px").get(0));
        assertThat(labels).allMatch(label -> 7.6 * label.length() + 5 <= margin);
    }

    @Test
    void manySeriesLookDifferentAndTheirNamesStayText() {
        Plot plot = new Plot("<t>", "s", "V", Plot.HALF);
        for (int i = 0; i < 24; i++) {
            plot.line("<b>" + i, X, X);
        }
        String svg = plot.svg();
        assertThat(found(svg, "<i class='line' style='([^']*)'"))
                .hasSize(24)
                .doesNotHaveDuplicates();
        assertThat(svg).contains("&lt;b&gt;23</span>").doesNotContain("<t>");
    }

    @Test
    void aLineBreaksWhereItHasNoValue() {
        double[] x = {0, 1, 2, 3, 4}, y = {0, 1, Double.NaN, 1, 0};
        String svg = new Plot("", "", "", Plot.HALF).line("", x, y).svg();
        assertThat(found(svg, "<path d='([^']*)'").get(0).replaceAll("[^ML]", ""))
                .isEqualTo("MLML");
    }
}
