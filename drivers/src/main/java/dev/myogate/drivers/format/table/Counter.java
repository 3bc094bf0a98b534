package dev.myogate.drivers.format.table;

/**
 * How a column counts rows.
 *
 * @param stride by how much it rises
 * @param rowsPerCount how many rows share a count
 * @param modulus by how much it falls back when it wraps, plus a stride; 0 if it never does
 * @param skips whether it ever leaves a count out
 */
record Counter(int stride, long rowsPerCount, double modulus, boolean skips) {
    /** Returns how many rows are missing in a step, if it did not go all the way round. */
    long missingIn(double step) {
        return Math.max(0, (long) ((step < 0 ? step + modulus : step) / stride) - 1) * rowsPerCount;
    }

    /** Returns how many rows one turn holds. */
    double rowsPerTurn() {
        return modulus / stride * rowsPerCount;
    }
}
