package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.DecodedFrames;

/** Finds frames in bytes, however those are split. It serves one connection. */
public interface FrameDecoder {
    void accept(byte[] bytes, DecodedFrames out);

    /** Gives up waiting for more bytes, and decides on those that are held. */
    default void finish(DecodedFrames out) {}
}
