package dev.myogate.drivers.sensor.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.link.lsl.LslHeader;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamQueryTest {
    private static final StreamQuery ANY_EMG = new StreamQuery("", "emg", "");
    private static final LslHeader OURS = stream("amp", "1", "bed");
    private static final LslHeader NEIGHBOUR = stream("amp", "2", "next-bed");

    private static LslHeader stream(String name, String id, String host) {
        return new LslHeader(name, "EMG", id, host, 1, 1000, LslHeader.LslValues.FLOAT32);
    }

    @Test
    void everyPartThatIsGivenMustMatch() {
        List<LslHeader> both = List.of(OURS, NEIGHBOUR);
        assertThat(ANY_EMG.among(both, null)).isEqualTo(both);
        assertThat(new StreamQuery("amp", "", "2").among(both, null)).containsExactly(NEIGHBOUR);
        assertThat(new StreamQuery("amp", "EEG", "").among(both, null)).isEmpty();
    }

    @Test
    void afterAnOutageOnlyTheSameSenderIsTaken() {
        LslHeader moved = stream("amp", "1", "spare"), renumbered = stream("amp", "9", "bed");
        assertThat(ANY_EMG.among(List.of(NEIGHBOUR, stream("other", "1", "bed")), OURS)).isEmpty();
        assertThat(ANY_EMG.among(List.of(NEIGHBOUR, renumbered), OURS)).containsExactly(renumbered);
        assertThat(ANY_EMG.among(List.of(renumbered, moved), OURS)).containsExactly(moved);
        assertThat(ANY_EMG.among(List.of(stream("amp", "", "next-bed")), stream("amp", "", "bed")))
                .isEmpty();
    }
}
