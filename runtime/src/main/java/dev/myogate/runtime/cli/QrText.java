package dev.myogate.runtime.cli;

import io.nayuki.qrcodegen.QrCode;

/** Draws a QR code in half blocks, two rows to a line. The ink is the light part. */
final class QrText {
    private static final int QUIET_ZONE = 4;

    /** By whether the upper module is dark, plus 2 if the lower is. */
    private static final String BLOCKS = "█▄▀ ";

    private static final String WHITE_ON_BLACK = "\u001b[97;40m", PLAIN = "\u001b[0m";

    private QrText() {}

    /** With {@code coloured}, it does not matter whether the terminal is light or dark. */
    static String of(String text, boolean coloured) {
        QrCode code = QrCode.encodeText(text, QrCode.Ecc.MEDIUM);
        StringBuilder out = new StringBuilder();
        for (int y = -QUIET_ZONE; y < code.size + QUIET_ZONE; y += 2) {
            out.append(coloured ? WHITE_ON_BLACK : "");
            for (int x = -QUIET_ZONE; x < code.size + QUIET_ZONE; x++) {
                out.append(
                        BLOCKS.charAt(
                                (code.getModule(x, y) ? 1 : 0)
                                        + (code.getModule(x, y + 1) ? 2 : 0)));
            }
            out.append(coloured ? PLAIN : "").append('\n');
        }
        return out.toString();
    }
}
