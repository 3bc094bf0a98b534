package dev.myogate.runtime.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.myogate.drivers.support.InputException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatsTest {
    @Test
    void valuesAgreeWithTheJdkToTenDigits() {
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            double value =
                    (i % 10 == 0 ? 1 - 1e-13 * random.nextInt(3) : random.nextGaussian())
                            * Math.pow(10, random.nextInt(120) - 60);
            assertThat(Double.parseDouble(Numbers.value(new StringBuilder(), value).toString()))
                    .isCloseTo(value, withinPercentage(5.1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "-0.0, 0",
        "100, 100",
        "-0.00125, -0.00125",
        "2147483647, 2147483647",
        "1.5e-7, 1.5e-7",
        "NaN, NaN",
        "4.9e-324, 0"
    })
    void valuesAreShort(double value, String text) {
        assertThat(Numbers.value(new StringBuilder(), value)).hasToString(text);
    }

    @Test
    void timesTellSamplesApartAfterAYear() {
        assertThat(Numbers.seconds(new StringBuilder(), 48_000L * 31_536_000 + 1, 48_000))
                .hasToString("31536000.0000208");
    }

    @Test
    void textStaysText() {
        assertThat(Stream.of("*", "-1", "-a", "@x", " =x", "a\"b", "a\nb").map(Escaping::csv))
                .containsExactly("*", "-1", "'-a", "'@x", "' =x", "\"a\"\"b\"", "\"a\nb\"");
        assertThat(Json.of(Json.object("a\"\\\né</", List.of(1L, 0.5, Double.NaN, true))))
                .isEqualTo("{\"a\\\"\\\\\\n\\u00e9\\u003c/\":[1,0.5,null,true]}");
        assertThat(InputException.printable("a\033[2Jé")).isEqualTo("a?[2Jé");
    }
}
