package dev.myogate.drivers.emit.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A key, by its place on a US keyboard, or a mouse button.
 *
 * @param code its number in Linux's {@code input-event-codes.h}
 * @param usage its number on the HID keyboard page; for a button, its bit in a mouse's report
 */
public record InputKey(String name, int code, int usage) {
    static final int FIRST_MODIFIER = 0xE0;

    private static final int FIRST_BUTTON = 0x110;

    /** The modifiers come first, since they must go down first. */
    public static final List<InputKey> ALL = table();

    public static Optional<InputKey> named(String name) {
        return ALL.stream().filter(key -> key.name.equals(name)).findFirst();
    }

    public boolean isButton() {
        return code >= FIRST_BUTTON;
    }

    boolean isModifier() {
        return usage >= FIRST_MODIFIER;
    }

    private static List<InputKey> table() {
        List<InputKey> keys = new ArrayList<>();
        add(keys, FIRST_MODIFIER, "ctrl shift alt meta", 29, 42, 56, 125);
        add(keys, 0xE6, "altgr", 100);
        add(keys, 0x04, "a b c d e f g h i j", 30, 48, 46, 32, 18, 33, 34, 35, 23, 36);
        add(keys, 0x0E, "k l m n o p q r s t", 37, 38, 50, 49, 24, 25, 16, 19, 31, 20);
        add(keys, 0x18, "u v w x y z", 22, 47, 17, 45, 21, 44);
        add(keys, 0x1E, "1 2 3 4 5 6 7 8 9 0", 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        add(keys, 0x28, "enter esc backspace tab space minus equal", 28, 1, 14, 15, 57, 12, 13);
        add(keys, 0x2F, "leftbrace rightbrace backslash", 26, 27, 43);
        add(keys, 0x33, "semicolon apostrophe grave comma dot slash", 39, 40, 41, 51, 52, 53);
        add(keys, 0x3A, "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10", 59, 60, 61, 62, 63, 64, 65, 66, 67, 68);
        add(keys, 0x44, "f11 f12", 87, 88);
        add(keys, 0x49, "insert home pageup delete end pagedown", 110, 102, 104, 111, 107, 109);
        add(keys, 0x4F, "right left down up", 106, 105, 108, 103);
        add(keys, 0, "left_click right_click middle_click", FIRST_BUTTON, 0x111, 0x112);
        return List.copyOf(keys);
    }

    /** Adds keys whose usages follow one another. */
    private static void add(List<InputKey> keys, int firstUsage, String names, int... codes) {
        String[] each = names.split(" ", -1);
        for (int i = 0; i < each.length; i++) {
            keys.add(new InputKey(each[i], codes[i], firstUsage + i));
        }
    }
}
