package dev.myogate.kernels.detect;

/**
 * Begins a gesture once its class has come {@code minOn} rows in a row and the signal is familiar,
 * and ends it after {@code minOff} rows in a row without that class. A hand that lets go passes
 * through other gestures, so for a while after one ends, the next must last longer.
 */
public final class GuardedChoice implements GestureChoice {
    private final int minOn;
    private final int minOff;
    private final int minOnAfter;
    private final int waryRows;
    private int gesture;
    private int candidate;
    private int candidateRows;
    private int absentRows;
    private int waryLeft;

    /**
     * For {@code waryRows} after a gesture, {@code minOnAfter} takes the place of {@code minOn}.
     */
    public GuardedChoice(int minOn, int minOff, int minOnAfter, int waryRows) {
        this.minOn = minOn;
        this.minOff = minOff;
        this.minOnAfter = Math.max(minOn, minOnAfter);
        this.waryRows = waryRows;
        reset();
    }

    @Override
    public boolean accept(int label, boolean familiar) {
        int before = gesture;
        candidateRows = label == candidate ? Math.min(candidateRows + 1, minOnAfter) : 1;
        candidate = label;
        waryLeft = Math.max(0, waryLeft - 1);
        absentRows = (gesture == REST || label == gesture) ? 0 : absentRows + 1;
        if (absentRows == minOff) {
            gesture = REST;
            waryLeft = waryRows;
        }
        if (gesture == REST && familiar && candidateRows >= (waryLeft > 0 ? minOnAfter : minOn)) {
            gesture = candidate;
            absentRows = 0;
        }
        return gesture != before;
    }

    @Override
    public int gesture() {
        return gesture;
    }

    @Override
    public int rowsSinceChange() {
        return (gesture == REST ? minOff : candidateRows) - 1;
    }

    @Override
    public void reset() {
        gesture = REST;
        candidate = REST;
        candidateRows = 0;
        absentRows = 0;
        waryLeft = 0;
    }
}
