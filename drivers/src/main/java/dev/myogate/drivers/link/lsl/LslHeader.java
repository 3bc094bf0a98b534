package dev.myogate.drivers.link.lsl;

import com.sun.jna.Pointer;
import dev.myogate.drivers.support.InputException;

/**
 * What a stream tells whoever looks for it.
 *
 * @param sourceId stays the same when its program is started again; it may be empty
 * @param host the sender's machine, which an outlet fills in by itself
 * @param rateHz 0 if samples come at any time
 */
public record LslHeader(
        String name,
        String type,
        String sourceId,
        String host,
        int width,
        double rateHz,
        LslValues values) {
    /** The types of a stream's values. */
    public enum LslValues {
        UNDEFINED(0, 0),
        FLOAT32(1, 0),
        DOUBLE64(2, 0),
        STRING(3, 0),
        INT32(4, 32),
        INT16(5, 16),
        INT8(6, 8),
        INT64(7, 64);

        private final int code;
        private final int integerBits;

        LslValues(int code, int integerBits) {
            this.code = code;
            this.integerBits = integerBits;
        }

        /** Returns the width of an integer, and 0 for any other type. */
        public int integerBits() {
            return integerBits;
        }

        private static LslValues of(int code) {
            for (LslValues type : values()) {
                if (type.code == code) {
                    return type;
                }
            }
            return UNDEFINED;
        }
    }

    static LslHeader read(Pointer info) {
        return new LslHeader(
                LslCalls.lsl_get_name(info),
                LslCalls.lsl_get_type(info),
                LslCalls.lsl_get_source_id(info),
                LslCalls.lsl_get_hostname(info),
                LslCalls.lsl_get_channel_count(info),
                LslCalls.lsl_get_nominal_srate(info),
                LslValues.of(LslCalls.lsl_get_channel_format(info)));
    }

    /** Returns it as liblsl holds it. The caller destroys that. */
    Pointer toInfo() {
        return LslLibrary.made(
                LslCalls.lsl_create_streaminfo(name, type, width, rateHz, values.code, sourceId),
                "a stream's description");
    }

    /** Returns the keys by which a config would ask for it. */
    public String asKeys() {
        return "stream = "
                + InputException.quote(name)
                + ", stream_type = "
                + InputException.quote(type)
                + (sourceId.isEmpty()
                        ? ""
                        : ", source_id = \"" + InputException.printable(sourceId) + '"');
    }
}
