package dev.myogate.drivers.boards;

import dev.myogate.drivers.device.Frames;

/** Finds frames in bytes, however those are split. It serves one connection. */
public interface Decoder {
    void accept(byte[] bytes, Frames out);

    /** Gives up waiting for more bytes, and decides on those that are held. */
    default void finish(Frames out) {}
}
