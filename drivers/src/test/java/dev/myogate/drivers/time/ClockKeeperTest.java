package dev.myogate.drivers.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ClockKeeperTest {
    private static final double TRUE_OFFSET = 1.8e9;

    private final SetClock clock = new SetClock();
    private final ClockKeeper keeper = new ClockKeeper(clock, clock);

    private void pass(double seconds) {
        keeper.look();
        clock.seconds += seconds;
        keeper.look();
    }

    private void assertOffset(double at, double offset) {
        assertThat(keeper.link().unixAt(at) - at).isCloseTo(offset, within(1e-4));
    }

    @Test
    void aClockThatIsSetDatesWhatCameBefore() {
        pass(100);
        assertOffset(5, 0);
        clock.offset = TRUE_OFFSET;
        pass(1);
        assertOffset(5, TRUE_OFFSET);
        assertThat(keeper.link().origin().isTrusted()).isFalse();
        clock.synchronised = true;
        pass(11);
        assertThat(keeper.link().origin()).isEqualTo(ClockOrigin.SYNCED);
    }

    @Test
    void aLentClockOutranksAnUncheckedOneAndNotASynchronisedOne() {
        pass(100);
        keeper.lend(TRUE_OFFSET + 100, 0.01);
        clock.offset = 12345;
        pass(100);
        assertOffset(5, TRUE_OFFSET);
        assertThat(keeper.link().origin()).isEqualTo(ClockOrigin.LENT);
        clock.offset = TRUE_OFFSET + 0.3;
        clock.synchronised = true;
        pass(1);
        keeper.lend(TRUE_OFFSET + 9999, 0.01);
        assertOffset(5, TRUE_OFFSET + 0.3);
    }

    @Test
    void readingsHoursApartUndoTheCrystalsDriftAndAWrongOneIsReplaced() {
        keeper.lend(TRUE_OFFSET, 0.01);
        pass(20_000);
        keeper.lend(TRUE_OFFSET + 20_000.8, 0.01);
        assertOffset(5000, TRUE_OFFSET + 0.2);
        pass(10);
        keeper.lend(TRUE_OFFSET + 20_010 + 3600, 0.01);
        assertOffset(5000, TRUE_OFFSET + 3600);
    }

    @Test
    void aPageThatLendsItsClockAgainAndAgainDoesNotShakeTheTimes() {
        for (int i = 0; i < 100; i++) {
            keeper.lend(TRUE_OFFSET + clock.seconds + 0.01 * (i % 2), 0.02);
            pass(1);
        }
        assertOffset(51, TRUE_OFFSET);
        assertThat(keeper.link().size()).isEqualTo(2);
    }

    @Test
    void aSuspendMovesOnlyWhatFollowsIt() {
        clock.offset = TRUE_OFFSET;
        pass(100);
        clock.asleep = 7200.123;
        pass(100);
        assertOffset(50, TRUE_OFFSET);
        assertOffset(150, TRUE_OFFSET + 7200.123);
    }

    @Test
    void theConfigCanVouchForTheClock() {
        keeper.vouch(true);
        pass(1);
        assertThat(keeper.link().origin().isTrusted()).isTrue();
    }

    @Test
    void aRoughReadingGivesWayToABetterOneBeforeOrAfterIt() {
        pass(100);
        keeper.lend(TRUE_OFFSET + 100.4, 0.5);
        pass(1);
        keeper.lend(TRUE_OFFSET + 101, 0.01);
        pass(1000);
        keeper.lend(TRUE_OFFSET + 1101.4, 0.5);
        assertOffset(5, TRUE_OFFSET);
        assertOffset(1200, TRUE_OFFSET);
    }
}
