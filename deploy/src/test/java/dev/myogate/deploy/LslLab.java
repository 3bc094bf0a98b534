package dev.myogate.deploy;

import static dev.myogate.deploy.Product.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Programs that use the real liblsl, kept to the loopback and to a session of their own. */
final class LslLab implements AutoCloseable {
    static final int FLOAT = 1, DOUBLE = 2, STRING = 3;

    private final Path folder;
    private final Path settings;
    private final Path peer;
    private final List<Product> started = new ArrayList<>();

    LslLab(Path folder) throws IOException {
        this.folder = folder;
        peer = folder.resolve("peer");
        settings =
                Files.writeString(
                        folder.resolve("lsl_api.cfg"),
                        Files.readString(ROOT.resolve("deploy/examples/lsl_api.cfg"))
                                .replace("[lab]", "[lab]\nSessionID = " + UUID.randomUUID()));
    }

    static Optional<Path> systemPrefix() {
        return firstWithLibrary(Stream.of("/usr", "/usr/local"));
    }

    /** Returns the folder whose lib and include hold liblsl, or skips the test. */
    static Path prefix() {
        Optional<Path> prefix =
                firstWithLibrary(Stream.ofNullable(System.getenv("LSL_PREFIX")))
                        .or(LslLab::systemPrefix);
        Product.require(prefix.isPresent(), "liblsl, in /usr, /usr/local or $LSL_PREFIX,");
        return prefix.orElseThrow();
    }

    private static Optional<Path> firstWithLibrary(Stream<String> prefixes) {
        return prefixes.map(Path::of)
                .filter(prefix -> Files.exists(prefix.resolve("include/lsl_c.h")))
                .findFirst();
    }

    Product send(String name, String id, int format, double rateHz, String unit) throws Exception {
        return peer("send", name, id, format, rateHz, unit);
    }

    Product peer(Object... words) throws Exception {
        Path prefix = prefix();
        if (!Files.exists(peer)) {
            Product.requireProgram("cc");
            Product.output(
                    folder,
                    "cc",
                    ROOT.resolve("deploy/src/test/resources/lsl-peer.c"),
                    "-I" + prefix.resolve("include"),
                    "-L" + prefix.resolve("lib"),
                    "-llsl",
                    "-lm",
                    "-o",
                    peer);
        }
        return start(prefix.resolve("lib"), peer, words);
    }

    Product myogate(Object... words) throws IOException {
        return start(prefix().resolve("lib"), Product.LAUNCHER, words);
    }

    Product myogateWithoutLibrary(Object... words) throws IOException {
        return start(folder.resolve("nothing"), Product.LAUNCHER, words);
    }

    private Product start(Path libraries, Path program, Object... words) throws IOException {
        List<Object> command =
                new ArrayList<>(
                        List.of(
                                "env",
                                "LSLAPICFG=" + settings,
                                "LD_LIBRARY_PATH=" + libraries,
                                program));
        command.addAll(List.of(words));
        Product product = new Product(folder, command.toArray());
        started.add(product);
        return product;
    }

    @Override
    public void close() {
        started.forEach(Product::close);
    }
}
