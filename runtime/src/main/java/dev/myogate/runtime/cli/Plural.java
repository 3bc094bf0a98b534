package dev.myogate.runtime.cli;

/** Wording shared by the commands. */
final class Plural {
    private Plural() {}

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
