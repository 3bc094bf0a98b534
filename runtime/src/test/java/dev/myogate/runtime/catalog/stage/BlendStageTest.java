package dev.myogate.runtime.catalog.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlendStageTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            textBlock =
                    """
            parts = []                                                 | blend.parts | there are 0
            parts = [{type = 'bayes'}], weights = [1, 2]               | blend.weights | no shares
            parts = [{type = 'rms'}, {type = 'rms'}], weights = [2, -1] | blend.weights | no shares
            parts = [{type = 'rms'}], weights = [nan]                  | blend.weights | no shares
            parts = [{type = 'rms'}, {type = 'vmd'}]                   | part 2.type | cannot be blended
            parts = [{type = 'tkeo'}]                                  | part 1.type | cannot be blended
            parts = [{type = 'rms', input = 'source'}]                 | part 1.input | cannot have it
            parts = [{type = 'bayes', lag = '2 s'}]                    | part 1.lag  | 200 frames
            parts = [{type = 'bayes', drfit = 3}]                      | drfit       | drift
            """)
    void aMistakeIsNamed(String keys, String place, String cause) {
        assertThatThrownBy(
                        () ->
                                Config.parse("stage = [{type = 'blend', " + keys + "}]", "c.toml")
                                        .plan(1000))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e ->
                                assertThat(e.place() + ": " + e.getMessage() + e.remedy())
                                        .contains(place, cause));
    }
}
