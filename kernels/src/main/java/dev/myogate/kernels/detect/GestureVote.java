package dev.myogate.kernels.detect;

import java.util.Arrays;

/**
 * Turns each window's class into a steady gesture. A class leads while it has more than half of the
 * latest votes. It becomes the gesture after leading for {@code minOn} rows, and a gesture ends
 * after {@code minOff} rows without the lead.
 */
public final class GestureVote implements GestureChoice {

    private final int[] votes;
    private final int minOn;
    private final int minOff;
    private int next;
    private int gesture;
    private int leader;
    private int leadingRows;
    private int trailingRows;

    public GestureVote(int votes, int minOn, int minOff) {
        this.votes = new int[votes];
        this.minOn = minOn;
        this.minOff = minOff;
        reset();
    }

    @Override
    public boolean accept(int label, boolean familiar) {
        votes[next] = label;
        next = (next + 1) % votes.length;
        // Only the class that was just voted for can have gained the lead.
        int now = hasMajority(label) ? label : hasMajority(leader) ? leader : REST;
        leadingRows = now == leader ? Math.min(leadingRows + 1, minOn) : 1;
        leader = now;
        trailingRows = leader == gesture ? 0 : Math.min(trailingRows + 1, minOff);
        int before = gesture;
        if (leader != REST && leadingRows == minOn) {
            gesture = leader;
            trailingRows = 0;
        } else if (trailingRows == minOff) {
            gesture = REST;
        }
        return gesture != before;
    }

    private boolean hasMajority(int label) {
        int count = 0;
        for (int vote : votes) {
            count += vote == label ? 1 : 0;
        }
        return 2 * count > votes.length;
    }

    @Override
    public int gesture() {
        return gesture;
    }

    @Override
    public int rowsSinceChange() {
        return votes.length / 2 + (gesture == REST ? minOff : minOn) - 1;
    }

    @Override
    public void reset() {
        Arrays.fill(votes, REST);
        gesture = REST;
        leader = REST;
        leadingRows = 0;
        trailingRows = 0;
    }
}
