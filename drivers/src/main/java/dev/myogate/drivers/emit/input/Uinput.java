package dev.myogate.drivers.emit.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A keyboard and mouse of this machine, as {@code linux/uinput.h} has it since Linux 4.5. The
 * kernel removes the device, and releases its keys, when the file is closed for any reason.
 */
public final class Uinput implements InputDevice {
    private static final int UI_DEV_CREATE = 0x5501, UI_DEV_SETUP = 0x405C5503;
    private static final int UI_SET_EVBIT = 0x40045564, UI_SET_KEYBIT = 0x40045565;
    private static final int UI_SET_RELBIT = 0x40045566;
    private static final int EV_SYN = 0, EV_KEY = 1, EV_REL = 2;
    private static final int REL_X = 0, REL_Y = 1, REL_WHEEL = 8;
    private static final short BUS_VIRTUAL = 6;
    private static final int SETUP_BYTES = 92, NAME_AT = 8;
    private static final String REMEDY = "load the module, with: sudo modprobe uinput";

    private final Supplier<DeviceNode> opener;

    /** An event begins with two C longs of time, which the kernel fills in. */
    private final byte[] time;

    private final ByteBuffer events;
    private final BitSet sent = new BitSet();
    private @Nullable DeviceNode node;

    public Uinput(Path device) {
        this(
                () -> new LinuxNode(device, REMEDY),
                Integer.getInteger("sun.arch.data.model", Long.SIZE) / Byte.SIZE);
    }

    Uinput(Supplier<DeviceNode> opener, int longBytes) {
        this.opener = opener;
        time = new byte[2 * longBytes];
        events =
                ByteBuffer.allocate((InputKey.ALL.size() + 4) * (time.length + 8))
                        .order(ByteOrder.nativeOrder());
    }

    @Override
    public void open(boolean keyboard, boolean mouse) {
        DeviceNode opened = opener.get();
        node = opened;
        sent.clear();
        opened.control(UI_SET_EVBIT, EV_KEY);
        // Desktops take a device for a keyboard or a mouse only if it has the usual keys.
        for (InputKey key : InputKey.ALL) {
            if (key.isButton() ? mouse : keyboard) {
                opened.control(UI_SET_KEYBIT, key.code());
            }
        }
        if (mouse) {
            opened.control(UI_SET_EVBIT, EV_REL);
            for (int axis : new int[] {REL_X, REL_Y, REL_WHEEL}) {
                opened.control(UI_SET_RELBIT, axis);
            }
        }
        ByteBuffer setup = ByteBuffer.allocate(SETUP_BYTES).order(ByteOrder.nativeOrder());
        setup.putShort(BUS_VIRTUAL).put(NAME_AT, "myogate".getBytes(US_ASCII));
        opened.control(UI_DEV_SETUP, setup.array());
        opened.control(UI_DEV_CREATE, 0);
    }

    @Override
    public void report(BitSet down, int x, int y, int wheel, long nanos) {
        events.clear();
        for (int i = sent.length() - 1; i >= 0; i = sent.previousSetBit(i - 1)) {
            if (!down.get(i)) {
                add(EV_KEY, InputKey.ALL.get(i).code(), 0);
            }
        }
        for (int i = down.nextSetBit(0); i >= 0; i = down.nextSetBit(i + 1)) {
            if (!sent.get(i)) {
                add(EV_KEY, InputKey.ALL.get(i).code(), 1);
            }
        }
        move(REL_X, x);
        move(REL_Y, y);
        move(REL_WHEEL, wheel);
        if (events.position() == 0) {
            return;
        }
        add(EV_SYN, 0, 0);
        if (!requireNonNull(node).write(Arrays.copyOf(events.array(), events.position()))) {
            throw new DeviceException("uinput takes no events", REMEDY);
        }
        sent.clear();
        sent.or(down);
    }

    private void move(int axis, int counts) {
        if (counts != 0) {
            add(EV_REL, axis, counts);
        }
    }

    private void add(int type, int code, int value) {
        events.put(time).putShort((short) type).putShort((short) code).putInt(value);
    }

    @Override
    public void close() {
        if (node != null) {
            node.close();
        }
        node = null;
    }
}
