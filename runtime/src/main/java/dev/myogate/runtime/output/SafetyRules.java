package dev.myogate.runtime.output;

/**
 * A checked {@code [safety]} table.
 *
 * @param armed whether the run starts armed
 * @param arm the control that arms it; empty for none, as is {@code disarm}
 * @param dryRun whether to show what would move, and open nothing that does
 */
public record SafetyRules(boolean armed, String arm, String disarm, boolean dryRun) {
    public static final SafetyRules ARMED = new SafetyRules(true, "", "", false);

    public SafetyRules asDryRun() {
        return new SafetyRules(armed, arm, disarm, true);
    }
}
