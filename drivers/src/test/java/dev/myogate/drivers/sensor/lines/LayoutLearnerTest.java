package dev.myogate.drivers.sensor.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutLearnerTest {
    private final Printout board = new Printout(1000);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Calibrating: %d | 200 | 20 | 500,510",
                "Calibrating: %d | 1000 | 20 | 500",
                "Calibration = 3 | 1000 | 10 | 500",
                "Step: %d | 1000 | 4 | 500",
                "%d | 1 | 10 | 500",
                "%d | 200 | 3 | 500",
                "3,4,5 | 100 | 4 | left:500,right:510"
            })
    void aLongStartUpDoesNotFixTheLayout(String line, double hz, double seconds, String row) {
        board.print((int) (hz * seconds), hz, i -> line.formatted(i) + "\n");
        board.silence(0.001).rows(500, i -> row.replace("500", "50" + i % 2 * 2)).run();
        assertThat(board.format.width()).isEqualTo(row.split(",", -1).length);
        assertThat(board.values(0)).hasSize(500).containsOnly(500.0, 502.0);
    }

    @Test
    void theConfiguredChannelsTellStartUpFromSamples() {
        board.rows(3000, i -> 7 + i % 2).rows(100, i -> "1,2").run("a", "b");
        assertThat(board.values(1)).hasSize(100).containsOnly(2.0);
    }

    @Test
    void rowsThatKeepAnotherWidthThanTheConfigsAreRefused() {
        assertThatThrownBy(() -> board.rows(6000, i -> "1,2").run("a", "b", "c"))
                .hasMessage("its rows hold 2 numbers, not 3");
    }

    @Test
    void doubtfulRowsThatGoOnAreAllKept() {
        board.rows(7000, i -> "ramp:" + i).run();
        assertThat(board.values(0)).hasSize(7000).isSorted();
        Printout slow = new Printout(1000).print(700, 100, i -> 500 + i % 2 + "\n").run();
        assertThat(slow.values(0)).hasSize(700);
    }

    @Test
    void aDamagedRowAmongTheFirstCostsOnlyItself() {
        board.rows(100, i -> i == 20 ? "12" : "1,2").run();
        assertThat(board.timeline).hasSize(100);
        assertThat(board.timeline.indexOf(null)).isEqualTo(20);
    }

    @Test
    void dropsTheTailOfARowThatBeganBeforeItListened() {
        board.silence(-0.1).rows(61, i -> i == 0 ? "12" : "512").run();
        assertThat(board.timeline).hasSize(60);
        assertThat(board.values(0)).hasSize(60).containsOnly(512.0);
    }
}
