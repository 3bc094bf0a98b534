package dev.myogate.drivers.link.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for every stream in reach, in the background, until it is closed. Choosing is left to the
 * caller, so a user's text never becomes part of a query. One thread only.
 */
public final class LslSearch implements AutoCloseable {
    private static final int MAX_STREAMS = 1024;
    private static final double FORGET_SECONDS = 5;

    private final Pointer resolver;
    private final Memory infos;
    private final List<LslHeader> headers = new ArrayList<>();

    public LslSearch() {
        LslLibrary.load();
        resolver =
                LslLibrary.made(
                        LslCalls.lsl_create_continuous_resolver(FORGET_SECONDS),
                        "a search for streams");
        infos = new Memory((long) MAX_STREAMS * Native.POINTER_SIZE);
    }

    /** Returns the streams that have answered so far. It does not wait. */
    public List<LslHeader> found() {
        forget();
        int count = LslCalls.lsl_resolver_results(resolver, infos, MAX_STREAMS);
        for (int i = 0; i < count; i++) {
            headers.add(LslHeader.read(info(i)));
        }
        return List.copyOf(headers);
    }

    /** Returns an inlet for one of the streams that were last found. */
    public LslInlet open(LslHeader stream) {
        return new LslInlet(info(headers.indexOf(stream)));
    }

    private Pointer info(int index) {
        return infos.getPointer((long) index * Native.POINTER_SIZE);
    }

    private void forget() {
        for (int i = 0; i < headers.size(); i++) {
            LslCalls.lsl_destroy_streaminfo(info(i));
        }
        headers.clear();
    }

    @Override
    public void close() {
        forget();
        infos.close();
        LslCalls.lsl_destroy_continuous_resolver(resolver);
    }
}
