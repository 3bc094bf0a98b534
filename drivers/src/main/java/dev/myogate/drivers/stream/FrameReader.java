package dev.myogate.drivers.stream;

/** Frames that can be had as fast as they are asked for. */
public interface FrameReader extends AutoCloseable {
    StreamFormat format();

    /** Fills in the next frame, or returns false at the end. NaN marks a missing value. */
    boolean read(double[] frame);

    @Override
    void close();
}
