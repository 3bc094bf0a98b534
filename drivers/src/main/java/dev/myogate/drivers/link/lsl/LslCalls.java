package dev.myogate.drivers.link.lsl;

import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The part of liblsl's C API that is used, once {@link LslLibrary} has bound it. Its calls for
 * chunks are left out: they count in {@code unsigned long}, whose width differs between processors.
 * A call for each sample costs little, and allocates nothing.
 */
final class LslCalls {
    static final int TIMED_OUT = -1;

    private LslCalls() {}

    static native double lsl_local_clock();

    static native @Nullable Pointer lsl_create_streaminfo(
            String name, String type, int channels, double rateHz, int format, String sourceId);

    static native void lsl_destroy_streaminfo(Pointer info);

    static native String lsl_get_name(Pointer info);

    static native String lsl_get_type(Pointer info);

    static native String lsl_get_source_id(Pointer info);

    static native String lsl_get_hostname(Pointer info);

    static native int lsl_get_channel_count(Pointer info);

    static native double lsl_get_nominal_srate(Pointer info);

    static native int lsl_get_channel_format(Pointer info);

    static native Pointer lsl_get_desc(Pointer info);

    // An element that is absent is a null pointer, which these take as an empty element.

    static native @Nullable Pointer lsl_child(@Nullable Pointer element, String name);

    static native @Nullable Pointer lsl_next_sibling_n(@Nullable Pointer element, String name);

    static native String lsl_child_value_n(@Nullable Pointer element, String name);

    static native Pointer lsl_append_child(Pointer element, String name);

    static native void lsl_append_child_value(Pointer element, String name, String value);

    static native @Nullable Pointer lsl_create_continuous_resolver(double forgetSeconds);

    static native int lsl_resolver_results(Pointer resolver, Pointer infos, int room);

    static native void lsl_destroy_continuous_resolver(Pointer resolver);

    static native @Nullable Pointer lsl_create_inlet(
            Pointer info, int bufferSeconds, int chunk, int recover);

    static native void lsl_destroy_inlet(Pointer inlet);

    static native @Nullable Pointer lsl_get_fullinfo(Pointer inlet, double timeout, int[] error);

    static native double lsl_time_correction_ex(
            Pointer inlet, double[] senderTime, double[] roundTrip, double timeout, int[] error);

    static native double lsl_pull_sample_d(
            Pointer inlet, double[] values, int count, double timeout, int[] error);

    static native @Nullable Pointer lsl_create_outlet(Pointer info, int chunk, int bufferSeconds);

    static native void lsl_destroy_outlet(Pointer outlet);

    static native int lsl_have_consumers(Pointer outlet);

    static native int lsl_push_sample_dtp(Pointer outlet, double[] values, double stamp, int flush);

    static native int lsl_push_sample_strt(Pointer outlet, Pointer texts, double stamp);
}
