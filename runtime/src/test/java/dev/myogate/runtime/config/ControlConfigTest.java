package dev.myogate.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlConfigTest {
    private static void refused(String text, String words) {
        assertThatThrownBy(() -> Config.parse("detector = {}\n" + text, "test").livePlan(1000))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            {name = 'a=1', when = 'short'}                                 | cannot be a name
            {name = 'a', when = 'short'}, {name = 'a', when = 'long'}      | another control
            {name = 'a', when = 'short', gain = 2}                         | means nothing
            {name = 'a', when = 'held', toggle = true}                     | means nothing
            {name = 'a', when = 'gesture'}                                 | missing
            {name = 'a', when = 'gesture', gesture = 'fist'}               | knows no gestures
            {name = 'a', when = 'both', channel = 'x'}                     | missing
            {name = 'a', when = 'proportional', channel = 'x', other = 'x'} | two different
            {name = 'a', when = 'both', modes = ['b']}                     | number of its modes
            {name = 'a', when = 'both', modes = ['b', 'c'], mode = 'b'}    | no other control
            """)
    void mistakesInControlsAreNamed(String controls, String words) {
        refused("control = [" + controls + "]", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            type = 'uinput', drive = []                                         | 0 entries
            type = 'uinput', drive = [{control = 'b', key = 'a'}]               | is unknown
            type = 'hid', drive = [{control = 'a', key = 'ctrl+'}]              | not a key
            type = 'hid', drive = [{control = 'a'}]                             | one of key and move
            type = 'servo', control = 'a', by = 'speed', pwm = 0, rest_pulse = 900 | outside the limits
            type = 'gpio', pin = 4, control = 'a', channel = 'x'                | means nothing
            type = 'udp', port = 9, drive = [{control = 'a', value = 'G'}]      | no place
            type = 'udp', port = 9, drive = [{control = 'a', on = 'G', safe = 1}] | no safe level
            type = 'osc', port = 9, drive = [{control = 'a', address = 'a b'}]  | not an OSC address
            type = 'serial', port = 'x', baud = 1200, drive = [{control = 'a', value = '{}'}] | too slow
            """)
    void mistakesInDrivesAreNamed(String output, String words) {
        refused("control = [{name = 'a', when = 'short'}]\noutput = [{" + output + "}]", words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"switch", "hand", "mouse"})
    void aSessionKeepsTheControlsAndTheirDrives(String example) {
        Config config =
                Config.load(
                        Path.of(System.getProperty("myogate.root"), "deploy/examples/controls")
                                .resolve(example + ".toml"));
        Config again = Config.parse(config.toSessionToml("run"), "session");
        assertThat(again.livePlan(1000).controls())
                .isNotEmpty()
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("place")
                .isEqualTo(config.livePlan(1000).controls());
        assertThat(again.surroundings().tables()).isEqualTo(config.surroundings().tables());
    }
}
