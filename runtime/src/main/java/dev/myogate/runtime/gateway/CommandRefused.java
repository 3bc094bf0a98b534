package dev.myogate.runtime.gateway;

/** A command that the gateway has not carried out. The message says why, and what to do. */
public final class CommandRefused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What stood in its way. */
    public enum Obstacle {
        /** The command itself is wrong. */
        INPUT,
        /** It does not suit what the gateway is doing now. */
        STATE,
        /** The disk does not keep up. */
        DISK
    }

    private final Obstacle obstacle;

    CommandRefused(Obstacle obstacle, String reason) {
        super(reason, null, false, false);
        this.obstacle = obstacle;
    }

    public Obstacle obstacle() {
        return obstacle;
    }
}
