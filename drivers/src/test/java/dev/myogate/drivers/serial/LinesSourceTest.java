package dev.myogate.drivers.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.Scale;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class LinesSourceTest {
    /** Gives one scripted chunk a poll. "unplug" fails instead. */
    private static final class ScriptedLink implements Link {
        final Deque<String> script;
        int connections;

        ScriptedLink(String... chunks) {
            script = new ArrayDeque<>(List.of(chunks));
        }

        @Override
        public String name() {
            return "board";
        }

        @Override
        public void connect() {
            connections++;
        }

        @Override
        public byte[] poll() {
            String chunk = script.isEmpty() ? "" : script.remove();
            if (chunk.equals("unplug")) {
                throw new InputException("board", "the connection was lost", "check the cable");
            }
            return chunk.getBytes(UTF_8);
        }

        @Override
        public void disconnect() {}
    }

    private final CapturingSink sink = new CapturingSink();

    private static LinesSource source(Link link, String... names) {
        return new LinesSource(
                link,
                new LinesSource.Settings(1000, List.of(names), "count", 1024, Scale.COUNTS, 4096));
    }

    @Test
    void takesNamesFromTheLabels() {
        assertThat(
                        source(new ScriptedLink("left:1,right:2\n".repeat(50)))
                                .open(() -> false)
                                .names())
                .containsExactly("left", "right");
    }

    @Test
    void refusesRowsOfAnotherWidthThanTheConfigs() {
        assertThatThrownBy(
                        () ->
                                source(new ScriptedLink("1,2\n".repeat(50)), "a", "b", "c")
                                        .open(() -> false))
                .hasMessage("its rows hold 2 numbers, not 3");
    }

    @Test
    void anOutageIsAGapAndTheStreamResumes() {
        ScriptedLink link = new ScriptedLink("1\n".repeat(50), "unplug", "2\n".repeat(50));
        LinesSource source = source(link);
        source.open(() -> false);
        source.stream(sink, () -> sink.items.contains("[2]"));
        assertThat(link.connections).isEqualTo(2);
        assertThat(sink.lost).as("samples in the pause before a retry").isGreaterThanOrEqualTo(240);
        assertThat(sink.items).filteredOn(item -> !item.startsWith("gap")).hasSize(100);
    }

    @Test
    void silenceIsReportedWithoutWaitingForData() {
        LinesSource source = source(new ScriptedLink("1\n".repeat(50)));
        source.open(() -> false);
        source.stream(sink, () -> sink.lost > 0);
        assertThat(sink.lost).isGreaterThanOrEqualTo(1000);
    }

    @Test
    void aTrickleOfJunkDoesNotHideAnOutage() {
        ScriptedLink link = new ScriptedLink("1\n".repeat(50));
        IntStream.range(0, 5000).forEach(i -> link.script.add(i % 100 == 0 ? "?\n" : ""));
        LinesSource source = source(link);
        source.open(() -> false);
        source.stream(sink, () -> sink.lost >= 1000 || link.script.isEmpty());
        assertThat(sink.lost).isGreaterThanOrEqualTo(1000);
    }

    @Test
    void aCountdownIsNotTakenForTheSignal() {
        assertThat(
                        source(new ScriptedLink("Calibrating: 5\n".repeat(10) + "1,2\n".repeat(50)))
                                .open(() -> false)
                                .names())
                .containsExactly("ch1", "ch2");
    }

    @Test
    void aChangeOfWidthIsAnError() {
        LinesSource source = source(new ScriptedLink("1\n".repeat(50), "1,2\n".repeat(50)));
        source.open(() -> false);
        assertThatThrownBy(() -> source.stream(sink, () -> false))
                .hasMessage("its rows now hold 2 numbers, not 1");
    }

    @Test
    void aWrongRateIsNoticed() {
        for (int hz : new int[] {500, 990}) {
            RateWatch watch = new RateWatch(1000);
            double[] reports =
                    IntStream.range(0, 6 * hz)
                            .mapToDouble(i -> watch.add(1, i * 1_000_000_000L / hz))
                            .filter(Double::isFinite)
                            .toArray();
            assertThat(reports)
                    .containsExactly(hz == 500 ? new double[] {500} : new double[0], within(0.01));
        }
    }

    @Test
    void aMissingPortIsExplained(@TempDir Path folder) {
        assertThatThrownBy(() -> new SerialLink(folder.resolve("tty").toString(), 115200).connect())
                .hasMessage("there is no such port");
    }
}
