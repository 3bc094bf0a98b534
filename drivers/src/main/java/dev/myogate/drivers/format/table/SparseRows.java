package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;

/** Every so-manyth row of a table: those in which a slower signal has its samples. */
final class SparseRows implements Rows {
    private final Rows all;
    private final long stride;
    private final List<Annotation> comments = new ArrayList<>();
    private long toSkip;

    SparseRows(Rows all, long first, long stride) {
        this.all = all;
        this.stride = stride;
        toSkip = first % stride;
    }

    @Override
    public boolean next(double[] row) {
        comments.clear();
        for (; toSkip >= 0; toSkip--) {
            if (!all.next(row)) {
                return false;
            }
            if (comments.size() < ReadContext.MAX_ANNOTATIONS) {
                comments.addAll(all.comments());
            }
        }
        toSkip = stride - 1;
        return true;
    }

    @Override
    public InputException fault(int column) {
        return all.fault(column);
    }

    @Override
    public String words(int column) {
        return all.words(column);
    }

    @Override
    public List<Annotation> comments() {
        return comments;
    }

    @Override
    public void close() {
        all.close();
    }
}
