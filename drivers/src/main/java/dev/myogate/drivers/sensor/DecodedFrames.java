package dev.myogate.drivers.sensor;

/** Where a decoder puts what it finds. */
public interface DecodedFrames {
    int NO_COUNTER = -1;

    /** Takes a copy of the counts of all the device's inputs. */
    void frame(int counter, int[] counts);

    /** Notes a loss that no counter will show. */
    void lost(int frames);
}
