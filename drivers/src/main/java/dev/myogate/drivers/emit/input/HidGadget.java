package dev.myogate.drivers.emit.input;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A USB keyboard and mouse for another computer, through Linux's HID gadget. The keyboard's report
 * is the modifiers, a zero and six keys; the mouse's is the buttons, x, y and the wheel.
 *
 * <p>The gadget holds one report until the computer fetches it. Meanwhile only the newest state is
 * kept, so a computer that wakes gets no backlog.
 */
public final class HidGadget implements InputDevice {
    private static final int KEYBOARD_BYTES = 8, FIRST_KEY = 2, MOUSE_BYTES = 4;
    private static final long DEAF_NANOS = 200 * Clock.MILLI;
    private static final long RELEASE_MILLIS = 100;
    private static final String REMEDY =
            "start myogate-gadget.service, plug the gadget's port into the computer, and wake that";

    private final Function<Path, DeviceNode> opener;
    private final Clock clock;
    private final Endpoint keyboard;
    private final Endpoint mouse;
    private final int[] owed = new int[MOUSE_BYTES];

    public HidGadget(Path keyboard, Path mouse) {
        this(path -> new LinuxNode(path, REMEDY), Clock.SYSTEM, keyboard, mouse);
    }

    HidGadget(Function<Path, DeviceNode> opener, Clock clock, Path keyboard, Path mouse) {
        this.opener = opener;
        this.clock = clock;
        this.keyboard = new Endpoint(keyboard, KEYBOARD_BYTES);
        this.mouse = new Endpoint(mouse, MOUSE_BYTES);
    }

    @Override
    public void open(boolean withKeyboard, boolean withMouse) {
        Arrays.fill(owed, 0);
        if (withKeyboard) {
            keyboard.open();
        }
        if (withMouse) {
            mouse.open();
        }
    }

    @Override
    public void report(BitSet down, int x, int y, int wheel, long nanos) {
        Arrays.fill(keyboard.wanted, (byte) 0);
        mouse.wanted[0] = 0;
        int place = FIRST_KEY;
        for (int i = down.nextSetBit(0); i >= 0; i = down.nextSetBit(i + 1)) {
            InputKey key = InputKey.ALL.get(i);
            if (key.isButton()) {
                mouse.wanted[0] |= (byte) (1 << key.usage());
            } else if (key.isModifier()) {
                keyboard.wanted[0] |= (byte) (1 << (key.usage() - InputKey.FIRST_MODIFIER));
            } else if (place < KEYBOARD_BYTES) {
                keyboard.wanted[place++] = (byte) key.usage();
            }
        }
        owe(1, x);
        owe(2, y);
        owe(3, wheel);
        keyboard.offer(!Arrays.equals(keyboard.wanted, keyboard.sent), nanos);
        boolean moves = (owed[1] | owed[2] | owed[3]) != 0;
        if (mouse.offer(moves || mouse.wanted[0] != mouse.sent[0], nanos)) {
            Arrays.fill(owed, 0);
        }
    }

    /** Movement that could not be sent is added to the next, and dropped once movement stops. */
    private void owe(int place, int counts) {
        owed[place] =
                counts == 0
                        ? 0
                        : Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, owed[place] + counts));
        mouse.wanted[place] = (byte) owed[place];
    }

    @Override
    public void close() {
        keyboard.close();
        mouse.close();
    }

    /** One of the gadget's two device files. */
    private final class Endpoint {
        final byte[] wanted;
        final byte[] sent;
        private final Path path;
        private @Nullable DeviceNode node;
        private boolean refused;
        private long refusedSince;

        Endpoint(Path path, int bytes) {
            this.path = path;
            wanted = new byte[bytes];
            sent = new byte[bytes];
        }

        /** A gateway that was killed may have left a key down. */
        void open() {
            node = opener.apply(path);
            refused = false;
            Arrays.fill(sent, (byte) 0);
            if (!release(node)) {
                throw deaf();
            }
        }

        /** Returns whether the computer has, or will get, what is wanted. */
        boolean offer(boolean isNews, long nanos) {
            if (node == null || !isNews || node.write(wanted)) {
                System.arraycopy(wanted, 0, sent, 0, sent.length);
                refused = false;
                return true;
            }
            refusedSince = refused ? refusedSince : nanos;
            refused = true;
            if (nanos - refusedSince > DEAF_NANOS) {
                throw deaf();
            }
            return false;
        }

        private boolean release(DeviceNode open) {
            long start = clock.nanos();
            while (!open.write(new byte[sent.length])) {
                if (clock.nanos() - start > RELEASE_MILLIS * Clock.MILLI) {
                    return false;
                }
                clock.park(2 * Clock.MILLI);
            }
            return true;
        }

        private DeviceException deaf() {
            return new DeviceException("the computer does not read " + path, REMEDY);
        }

        /** Closing the file releases nothing, and the computer would repeat a key for ever. */
        void close() {
            DeviceNode open = node;
            node = null;
            if (open != null) {
                if (!Arrays.equals(sent, new byte[sent.length])) {
                    Quietly.run(() -> release(open));
                }
                open.close();
            }
        }
    }
}
