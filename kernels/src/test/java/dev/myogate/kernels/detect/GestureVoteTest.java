package dev.myogate.kernels.detect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GestureVoteTest {
    /** A digit is a class, and a dot is rest. */
    @ParameterizedTest
    @CsvSource({
        "5, 1, 1, 11.....11.1.., ..........11.",
        "1, 3, 2, 11.111.1..., .....1111..",
        "1, 2, 2, 11232323, .11.....",
        "3, 1, 2, 111222..., .1112222.",
        "4, 1, 1, 11221122, ........"
    })
    void aGestureNeedsAMajorityAndAHold(
            int votes, int minOn, int minOff, String windows, String expected) {
        GestureVote vote = new GestureVote(votes, minOn, minOff);
        StringBuilder states = new StringBuilder();
        windows.chars()
                .forEach(
                        c -> {
                            vote.accept(c == '.' ? GestureVote.REST : c - '0', true);
                            states.append(
                                    vote.gesture() == GestureVote.REST ? "." : "" + vote.gesture());
                        });
        assertThat(states.toString()).isEqualTo(expected);
    }
}
