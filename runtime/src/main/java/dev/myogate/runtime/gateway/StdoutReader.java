package dev.myogate.runtime.gateway;

/** What is at the other end of stdout. */
public enum StdoutReader {
    /** It gets level bars. */
    TERMINAL,
    /** It gets JSON lines, and may stop reading when it has had enough. */
    PIPE,
    /** It gets JSON lines, and must get them all. */
    FILE
}
