package dev.myogate.runtime.worker;

import java.util.concurrent.atomic.AtomicLong;

/** A preallocated queue of rows of doubles, from one producing thread to one consuming thread. */
public final class Ring {
    private final double[] slots;
    private final int width;
    private final int capacity;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    public Ring(int width, int capacity) {
        this.width = width;
        this.capacity = capacity;
        slots = new double[width * capacity];
    }

    /** Copies a row in, or returns false if there is no room. */
    public boolean offer(double[] row) {
        long at = written.getPlain();
        if (at - read.getAcquire() == capacity) {
            return false;
        }
        System.arraycopy(row, 0, slots, (int) (at % capacity) * width, width);
        written.setRelease(at + 1);
        return true;
    }

    /** For the producer. */
    public boolean isHalfEmpty() {
        return written.getPlain() - read.getAcquire() <= capacity / 2;
    }

    /** Copies the oldest row out, or returns false if there is none. */
    public boolean poll(double[] row) {
        long at = read.getPlain();
        if (at == written.getAcquire()) {
            return false;
        }
        System.arraycopy(slots, (int) (at % capacity) * width, row, 0, width);
        read.setRelease(at + 1);
        return true;
    }
}
