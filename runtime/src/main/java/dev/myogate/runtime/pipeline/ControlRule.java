package dev.myogate.runtime.pipeline;

import java.util.List;

/**
 * A checked {@code [[control]]} table. A text that it does not have is empty.
 *
 * @param place its file and table, for messages
 * @param channel a name, or {@code *}
 * @param gesture a gesture, or a regressor's value
 * @param other the second channel, or the second gesture if it has a first
 * @param mode the mode or toggle that must be on
 * @param modes what it steps through
 */
public record ControlRule(
        String place,
        String name,
        When when,
        String channel,
        String gesture,
        String other,
        String mode,
        boolean toggle,
        List<String> modes,
        TwitchLimits limits,
        ValueShaping shaping) {

    /** What a control answers to. */
    public enum When {
        ONSET,
        GESTURE,
        SHORT,
        LONG,
        DOUBLE,
        BOTH,
        HELD,
        PROPORTIONAL;

        /** Returns whether it happens at one moment, and has no level. */
        public boolean isPattern() {
            return this != HELD && this != PROPORTIONAL;
        }
    }

    /** What the events of one name mean. */
    public enum ControlKind {
        /** It happened. */
        MOMENT,
        /** It went on or off. */
        SWITCH,
        /** It was entered or left. */
        MODE,
        /** It has a value from -1 to 1, which is 0 at rest. */
        VALUE
    }

    /** What tells patterns apart. Times are in milliseconds. */
    public record TwitchLimits(int hold, int gap, int together, double minEffort) {}

    /** How a difference of efforts becomes a value. */
    public record ValueShaping(double deadBand, double gain, int smoothingMillis) {}

    /** Returns whether its events may have this name. */
    public boolean gives(String label) {
        return name.equals(label) || modes.contains(label);
    }

    /** Returns the kind of a name that it {@link #gives}. */
    public ControlKind kindOf(String label) {
        if (modes.contains(label)) {
            return ControlKind.MODE;
        }
        if (when == When.PROPORTIONAL) {
            return ControlKind.VALUE;
        }
        return (toggle || when == When.HELD) ? ControlKind.SWITCH : ControlKind.MOMENT;
    }

    /** Returns whether it depends on a channel's electrode. */
    public boolean dependsOn(String channelName) {
        return channel.equals("*") || channel.equals(channelName) || other.equals(channelName);
    }
}
