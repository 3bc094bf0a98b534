package dev.myogate.runtime.cli;

import dev.myogate.drivers.system.Descriptors;
import dev.myogate.runtime.gateway.StdoutReader;

/**
 * Tells a terminal from a pipe or a file. {@code System.console()} cannot: it also looks at stdin.
 */
final class Terminal {
    static final int STDOUT = 1, STDERR = 2;

    private Terminal() {}

    static StdoutReader readerOf(int descriptor) {
        String target = Descriptors.target(descriptor);
        if (target.isEmpty()) {
            return hasConsole() ? StdoutReader.TERMINAL : StdoutReader.PIPE;
        }
        if (target.matches("/dev/(pts/.*|tty.*|console)")) {
            return "dumb".equals(System.getenv("TERM")) ? StdoutReader.PIPE : StdoutReader.TERMINAL;
        }
        return target.startsWith("/") ? StdoutReader.FILE : StdoutReader.PIPE;
    }

    /** For systems without /proc. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
