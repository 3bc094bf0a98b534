package dev.myogate.deploy;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scijava.nativelib.NativeLibraryUtil;

/**
 * Copies this processor's native libraries out of their jars. The launcher points jSSC, JNA and
 * Pi4J at the copies, so that none of them runs code from a temporary folder that may forbid it.
 */
public final class Natives {
    private Natives() {}

    /** Takes the folder to fill. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        List<String> libraries = new ArrayList<>();
        libraries.add("com/sun/jna/" + Platform.RESOURCE_PREFIX + "/libjnidispatch.so");
        libraries.add(NativeLibraryUtil.getPlatformLibraryPath("natives") + "libjssc.so");
        if (Platform.isARM()) {
            String pi4j = Platform.is64Bit() ? "lib/aarch64/" : "lib/armhf/";
            libraries.add(pi4j + "pi4j-gpiod/libgpiod.so");
            libraries.add(pi4j + "pi4j-gpiod/libpi4j-gpiod.so");
            libraries.add(pi4j + "pi4j-linuxfs/libpi4j-linuxfs.so");
        }
        for (String library : libraries) {
            try (InputStream in = Natives.class.getResourceAsStream("/" + library)) {
                // A rare processor may have none, and can still do without that library.
                if (in != null) {
                    Files.copy(in, folder.resolve(Path.of(library).getFileName()));
                }
            }
        }
    }
}
