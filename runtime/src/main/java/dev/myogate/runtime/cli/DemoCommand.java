package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        description = {
            "Run the whole gateway on the built-in simulator.",
            "A terminal shows level bars; a pipe gets a JSON line for each event.",
            "It records into a scratch folder, which is deleted at the end."
        },
        footer = {"%nExample:", "  myogate demo --seconds 10"})
final class DemoCommand implements Callable<Integer> {
    private static final String CONFIG =
            """
            source = {type = "simulator"}
            recording = {rotate = "10 min", keep = 3}
            [detector]
            [dashboard]
            port =
            """;

    @ParentCommand Main main;
    @Mixin LiveOptions live;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The page's port; 8750 by default, and 0 for any free one.")
    int port = 8750;

    @Override
    public Integer call() {
        if (port < 0 || port > 65_535) {
            throw new InputException("--port", port + " is not a port", "give 0 to 65535");
        }
        Config config = Config.parse(CONFIG.strip() + port, "demo");
        Path scratch = scratchFolder();
        try {
            return live.run(
                    main.writingTo(new UntilUnread(main.stdout)), config, null, scratch, null);
        } finally {
            if (scratch != null) {
                delete(scratch.toFile());
            }
        }
    }

    private static @Nullable Path scratchFolder() {
        try {
            return Files.createTempDirectory("myogate-demo-");
        } catch (IOException e) {
            Logger.warn("there is no scratch folder, so nothing is recorded\n  fix: set TMPDIR");
            return null;
        }
    }

    private static void delete(File file) {
        File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (int i = 0; inside != null && i < inside.length; i++) {
            delete(inside[i]);
        }
        if (!file.delete()) {
            Logger.debug("{} could not be deleted", file);
        }
    }

    /** A gateway that records outlives its reader, but the demo's recording is no reason to. */
    private static final class UntilUnread extends FilterOutputStream {
        UntilUnread(OutputStream stdout) {
            super(stdout);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                terminate();
                throw e;
            }
        }

        /** Ends the run as SIGTERM does; see {@link Signals} for why by reflection. */
        private static void terminate() {
            try {
                Class<?> signal = Class.forName("sun.misc.Signal");
                signal.getMethod("raise", signal)
                        .invoke(null, signal.getConstructor(String.class).newInstance("TERM"));
            } catch (ReflectiveOperationException e) {
                Logger.warn("nobody reads the demo any more; stop it with Ctrl-C");
            }
        }
    }
}
