package dev.myogate.drivers.store;

import java.io.IOException;
import java.nio.file.Path;

/** Where a gateway stores things. */
public interface Folder {
    /** Returns the folder's path, having made it ready again if it had gone. */
    Path ready() throws IOException;
}
