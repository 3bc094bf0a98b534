package dev.myogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmgStreamTest {
    private final List<Event> events = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void turnsSamplesIntoEvents(boolean withFullScale) {
        EmgStream.Builder builder = EmgStream.builder(1000, "biceps");
        try (EmgStream stream =
                (withFullScale ? builder.fullScale(1024) : builder).open(events::add)) {
            stream.gap(500);
            Arrays.stream(Recordings.bursts(1000, 2.5, 1, 1)).forEach(stream::push);
            assertThat(events)
                    .extracting(Event::kind)
                    .containsExactly(Event.Kind.GAP, Event.Kind.ONSET);
            assertThat(stream.saturations()).isZero();
        }
        assertThat(events).extracting(Event::channel).containsExactly("biceps", "biceps", "biceps");
        assertThat(events.get(0).value()).isEqualTo(500);
        assertThat(events.get(1).timeSeconds()).isCloseTo(2.5, within(0.02));
        assertThat(events.get(1).decidedSeconds()).isBetween(2.5, 2.6);
    }

    @Test
    void aListenerThatThrowsLosesNoLaterEvent() {
        int thrown = 0;
        try (EmgStream stream =
                EmgStream.builder(1000, "a", "b")
                        .open(
                                event -> {
                                    events.add(event);
                                    throw new IllegalStateException();
                                })) {
            for (double[] frame : Recordings.bursts(1000, 4, 2, 1)) {
                try {
                    stream.push(frame);
                } catch (IllegalStateException e) {
                    thrown++;
                }
            }
        }
        assertThat(thrown).isEqualTo(6);
        assertThat(events).extracting(Event::channel).contains("a", "b", Event.ALL_CHANNELS);
    }

    @Test
    void refusesMisuse(@TempDir Path folder) throws IOException {
        assertThatIllegalArgumentException().isThrownBy(() -> EmgStream.builder(0, "a"));
        assertThatIllegalArgumentException().isThrownBy(() -> EmgStream.builder(1000, "a", "a"));
        Path config = Files.writeString(folder.resolve("c.toml"), "[detecter]");
        assertThatThrownBy(() -> EmgStream.builder(1000, "a").config(config).open(events::add))
                .isInstanceOf(MyogateException.class)
                .hasMessageContainingAll("c.toml: detecter", "fix: did you mean \"detector\"");
        EmgStream stream = EmgStream.builder(1000, "a").open(events::add);
        assertThatIllegalArgumentException().isThrownBy(() -> stream.push(1, 2));
        stream.close();
        assertThatIllegalStateException().isThrownBy(() -> stream.push(1));
    }
}
