package dev.myogate.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    @TempDir Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            arithmatic = 'float'                        | arithmatic      | unknown key         | "arithmetic"?
            arithmetic = 'double'                       | arithmetic      | "double" is unknown | fixed, float
            version = 2;future = 1                      | version         | format 2            | upgrade
            max_gap = '2 s'                             | max_gap         | too long            | "1 s"
            [[stages]];type = 'rms'                     | stages          | unknown key         | "stage"?
            [stage];type = 'rms'                        | stage           | not a list          | [[stage]]
            [[recording]];keep = 1                      | recording       | not a single        | [recording]
            stage = [{typ = 'rms'}]                     | stage 1.typ     | unknown key         | "type"?
            stage = [{window = 3}]                      | stage 1.type    | missing             | bandpass
            stage = [{type = 'band-pass'}]              | stage 1.type    | is unknown          | "bandpass"?
            stage = [{type = 'bandpass', hihg = 400}]   | bandpass.hihg   | unknown key         | "high"?
            stage = [{type = 'bandpass', high = 500}]   | bandpass.high   | half the sample rate | below 500
            stage = [{type = 'bandpass', low = '20 Hz'}] | bandpass.low   | not a number        | without quotes
            stage = [{type = 'bandpass', low = nan}]    | bandpass.low    | not a number        | plain number
            stage = [{type = 'lowpass'}]                | lowpass.cutoff  | missing             | add it
            stage = [{type = 'notch', harmonics = 1.5}] | notch.harmonics | whole number        | write one
            stage = [{type = 'rms', window = 0.1}]      | rms.window      | not a length        | "150 ms"
            stage = [{type = 'rms', window = '9999 s'}] | rms.window      | out of range        | between
            stage = [{type = 'rms', window = 4294967297}] | rms.window    | out of range        | between
            stage = [{type = 'rms'}, {type = 'rms', window = 0}] | stage 2, rms.window | out of range | between
            stage = [{type = 'rms', input = 'rms'}]     | rms.input       | no earlier stage    | source
            stage = [{type = 'rms', name = 'source'}]   | rms.name        | is taken            | another name
            stage = [{type = 'tkeo'}, {type = 'tkeo'}, {type = 'tkeo'}] | stage 3, tkeo.type | fourth power | twice
            stage = [{type = 'chinf', theta = 50}]      | chinf.theta     | positive definite   | smaller
            stage = [{type = 'ckf', psi = 1}]           | ckf.psi         | out of range        | 0.99
            stage = [{type = 'ckf', sigma_w = 0}]       | ckf.sigma_w     | out of range        | between
            stage = [{type = 'hilbert', reach = 1}]     | hilbert.reach   | out of range        | between 2
            stage = [{type = 'makima_median', window = 1}] | makima_median.window | out of range | between 2
            stage = [{type = 'hankel', rank = 101}]     | hankel.rank     | out of range        | 100
            stage = [{type = 'hankel', block = 150}]    | hankel.block    | out of range        | between 200
            stage = [{type = 'hankel', taps = [1, 2, 3]}] | hankel.taps   | there are 3         | whole list
            stage = [{type = 'hankel', dimension = 2, taps = [1, 2, 3, 4, nan]}] | hankel.taps | sum to NaN    | under 1024
            stage = [{type = 'vmd', rule = 'sfot'}]     | vmd.rule        | is unknown          | "soft"?
            stage = [{type = 'vmd', block = '10 min'}]  | vmd.block       | out of range        | 131072
            stage = [{type = 'vmd', max_sweeps = 0}]    | vmd.max_sweeps  | out of range        | between
            stage = [{type = 'emd', averages = 0}]      | emd.averages    | out of range        | between
            stage = [{type = 'wiener', noise = 'median'}] | wiener.noise  | only for vmd        | "white"
            stage = [{type = 'wiener', frame = 0}]      | wiener.frame    | out of range        | between
            stage = [{type = 'graph', penalty = 'spectral', block = 1024}] | graph.block | out of range | 512
            stage = [{type = 'tv', strength = -1}]      | tv.strength     | out of range        | between 0
            stage = [{type = 'cwt', threshold = 2}]     | cwt.threshold   | out of range        | and 1
            stage = [{type = 'nlm', search = 0}]        | nlm.search      | out of range        | between
            stage = [{type = 'wavelet', levels = 0}]    | wavelet.levels  | out of range        | between
            features = {use = ['wamp'], wamp_threshold = -1} | features.wamp_threshold | out of range | between
            profile = 'p.toml';stage = [{type = 'rms'}] | profile         | both are given      | remove
            source = {type = 'lines', port = 'p', rate = 1000} | source.bits | exactly one       | full_scale
            source = {type = 'lines', port = 'p', bits = 10}   | source.rate | missing           | add it
            source = {type = 'lines', port = 'p', rate = 99, bits = 9, channels = ['a', 'a']} | source.channels | apart | different
            source = {type = 'lines', rate = 99, bits = 9} | source.port  | exactly one         | HOST:PORT
            source = {type = 'lines', tcp = 'board', rate = 99, bits = 9} | source.tcp | no host and port | :3333
            source = {type = 'lines', port = 'p', baud = 9600, rate = 2000, bits = 9, channels = 4} | source.baud | 160000 baud | lower the rate
            source = {type = 'olimex', port = 'p', rate = 500} | source.baud | 85000 baud         | lower the rate
            source = {type = 'mcp3008', channels = 8, rate = 4000} | source.rate | 8 channels     | 1367 or less
            source = {type = 'ads1115', channels = 4}   | source.rate     | 500 Hz on 4         | 140 or less
            source = {type = 'ads1299', ready_pin = 17, rate = 16000} | source.rate | more than  | 2000 or less
            source = {type = 'ads1299'}                 | source.ready_pin | missing            | Jetson
            source = {type = 'cyton', port = 'p', gain = 3} | source.gain | not possible        | 1, 2, 4
            source = {type = 'cyton', port = 'p', inputs = [9]} | source.inputs | 1 to 8        | once
            source = {type = 'myo', inputs = [1], channels = ['a', 'b']} | source.channels | 2 channels for 1 | as many
            source = {type = 'chords', port = 'p', gain = 1000} | source.reference | reference voltage | in volts
            source = {type = 'mcp3008', envelope = true};detector = {shipped = 'raw1'} | detector.shipped | raw EMG | envelope1
            source = {type = 'mcp3008'};detector = {shipped = 'envelope1'} | detector.shipped | needs an envelope | source.envelope
            detector = {threshold = [5, 0]}             | detector.threshold | out of range | between
            detector = {threshold = 5, min_effort = 0.25} | detector.min_effort | no levels | calibrate
            source = {type = 'simulator', channels = 999} | source.channels | out of range      | 256
            features = {use = ['rsm']}                  | features.use    | not a feature       | "rms"?
            features = {use = ['rms']};[detector]       | detector.model  | made for the features | remove [features]
            detector = {off_threshold = 0.95}           | detector.off_threshold | out of range | 0.9
            detector = {active_class = 'activ'}         | detector.active_class | unknown       | "active"?
            recording = {rotate = '0.5 s'}              | recording.rotate | too short          | "1 s" or more
            output = [{type = 'gpio', pin = 1, stall = '3 s'}] | output.stall | too long         | "2 s" or less
            output = [{type = 'gpio', pin = 1, stall = 80}] | output.stall | not a time          | "150 ms"
            source = {type = 'simulator', faults = [{kind = 'hum', channel = 5, start = 0, length = 1}]} | faults.channel | out of range | 4 or less
            a = 1;b = two                               | line 2          | not valid TOML      | quotes
            a = 1;;b = "open;c = 3                      | line 3          | not valid TOML      | quotes
            a = [1,;2];b = 150 ms;c = 3;                | line 3          | not valid TOML      | quotes
            [detector];[detector]                       | line 2          | "detector"          | TOML
            """)
    void aMistakeNamesFileKeyCauseAndRemedy(String toml, String key, String cause, String remedy) {
        InputException e =
                refusal(
                        () -> {
                            Config config = Config.parse(toml.replace(';', '\n'), "my.toml");
                            config.plan(1000);
                            config.recording(1000);
                        });
        assertThat(e.place()).isEqualTo("my.toml: " + key);
        assertThat(e).hasMessageContaining(cause);
        assertThat(e.remedy()).contains(remedy);
    }

    /**
     * Releases have accepted these, so checking them before they are needed would break a config.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "stage = [{type = 'hankel', dimension = 2, taps = [0, 0, 1, 0, 0], rank = 'n/a', tau2 = -1}]",
                "stage = [{type = 'rms', window = 0, per_channel = [{window = 5}]}]",
                "source = {type = 'lines', tcp = 'board:1', baud = 0, rate = 1000, bits = 10}",
                "output = [{type = 'gpio', pin = 4, frequency = 0, chip = -1}]",
                "detector = {threshold = 5, task = 'other'}"
            })
    void aKeyThatOthersMakeNeedlessMayHoldAnything(String toml) {
        assertThat(Config.parse(toml, "old").plan(1000).output()).isNotNull();
    }

    @Test
    void aDefaultThatIsOnlyImpliedStaysOutOfASession() {
        assertThat(
                        Config.parse("source = {type = 'olimex', port = 'p'}\n[detector]", "c")
                                .toSessionToml("run"))
                .contains("rate = 250", "on_threshold = 0.8")
                .doesNotContain("baud", "invert", "offset", "envelope", "votes", "any_channel");
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        assertThat(refusal(() -> Config.parse("a = " + "[".repeat(200_000), "deep")))
                .hasMessageContaining("nested");
        assertThat(refusal(() -> Config.parse("[[stage]]\ntype = 'rms'\n".repeat(33), "long")))
                .hasMessageContaining("33 stages");
        Path large = Files.writeString(folder.resolve("large.toml"), "#\n".repeat(1 << 20));
        assertThat(refusal(() -> Config.load(large))).hasMessageContaining("1 MiB");
    }

    @Test
    void aDamagedConfigNeverGivesAnyOtherException() {
        String good =
                Config.parse(
                                "source = {type = 'simulator'}\nprovenance = {at = 2026-01-02T03:04:05Z}\n[features]",
                                "good")
                        .toSessionToml("run");
        Random random = new Random(1);
        String alphabet = "[]{}\"'=.,#\\\n -+_09eux:";
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            StringBuilder text = new StringBuilder(good);
            text.setCharAt(
                    random.nextInt(text.length()),
                    alphabet.charAt(random.nextInt(alphabet.length())));
            text.setLength(i % 4 == 0 ? random.nextInt(text.length()) : text.length());
            try {
                Config.parse(text.toString(), "damaged").plan(1000);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(2000);
    }

    @Test
    void theDefaultChainFitsTheRate() {
        assertThat(Step.path(Config.parse("", "empty").plan(200).output()))
                .extracting(Step::type)
                .containsExactly("bandpass", "notch", "rms");
        assertThat(Config.parse("", "empty").plan(200).detection()).isNull();
        assertThat(refusal(() -> Config.parse("", "empty").plan(100)))
                .hasMessageContaining("at least 200 Hz");
        assertThat(refusal(() -> Config.defaults("fast").plan(96_000)))
                .hasMessageContaining("200 to 48000 Hz");
    }

    @ParameterizedTest
    @CsvSource({"150, 150", "150.0, 150", "\"150 ms\", 300", "\"0.25s\", 500", "\".1 ms\", 1"})
    void aLengthIsSamplesOrATime(String written, int samples) {
        assertThat(
                        ConfigFile.parse("window = " + written, "test", folder)
                                .get(Key.length("window", Range.ANY, "A length"))
                                .samplesAt(2000))
                .isEqualTo(samples);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void readsWhatWindowsEditorsSave(String charset, boolean mark) throws IOException {
        String text =
                (mark ? "\uFEFF" : "")
                        + "[source]\r\ntype = 'lines'\r\nport = 'p'\r\nrate = 500\r\nbits = 10\r\nunit = 'µV'\r\n";
        Path file = Files.write(folder.resolve("w.toml"), text.getBytes(charset));
        assertThat(Config.load(file).requireSource().settings()).containsEntry("unit", "µV");
    }

    @Test
    void aSessionStandsAloneAndReadsBackTheSame() throws IOException {
        Files.writeString(
                folder.resolve("p.toml"),
                "stage = [{type = 'cufir', name = 'a \"b\" \\c'}]\n[provenance]\nseed = 1");
        Path file =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "profile = 'p.toml'\nsource = {type = 'file', path = 'in.csv'}\n[detector]");
        String session = Config.load(file).toSessionToml("run");
        assertThat(session)
                .contains(
                        "version = 1",
                        "horizon = 140",
                        "min_off = \"80 ms\"",
                        folder.resolve("in.csv").toString())
                .doesNotContain("p.toml");
        assertThat(Config.parse(session, "session").toSessionToml("run")).isEqualTo(session);
    }

    private static InputException refusal(Runnable action) {
        InputException e = catchThrowableOfType(InputException.class, action::run);
        assertThat(e).isNotNull();
        return e;
    }
}
