package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.settings.Table;
import java.io.File;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked {@code [dashboard]} table. */
public final class DashboardPlan {
    private static final int MIN_TOKEN = 16;

    private static final Key<Boolean> ENABLED =
            Key.flag("enabled", "Whether the page is served").byDefault(true);
    private static final Key<String> BIND =
            Key.text(
                            "bind",
                            "The IP address to listen on. `\"0.0.0.0\"` is every network. Any address but loopback needs a token")
                    .byDefault("127.0.0.1");
    private static final Key<Integer> PORT =
            Key.whole(
                            "port",
                            new Range(0, 65_535),
                            "The port to listen on; 0 is any free one. A busy port is tried again, and stops nothing")
                    .byDefault(8750);
    private static final Key<Path> TOKEN_FILE =
            Key.path(
                            "token_file",
                            "A file with the token: one word of "
                                    + MIN_TOKEN
                                    + " characters or more. `MYOGATE_TOKEN` can give it instead")
                    .optional();
    private static final Key<List<String>> HOSTS =
            Key.texts(
                            "hosts",
                            "More names that the page may be asked for by. Addresses and `localhost` always work, and beyond loopback so does the machine's own name")
                    .optional();

    private static final Key<Path> ACCESS_FILE =
            Key.path(
                            "access_file",
                            "Where `myogate access` keeps the phones' logins. For `NAME.toml` it is `NAME.access`, and for the service's config `/var/lib/myogate/myogate.access`")
                    .optional();

    static final Keys KEYS = Keys.of(ENABLED, BIND, PORT, TOKEN_FILE, HOSTS, ACCESS_FILE);

    private final Table keys;
    private final InetSocketAddress address;
    private final boolean enabled;
    private final List<String> hosts;

    DashboardPlan(Table table) {
        keys = table.expect(KEYS).located(TOKEN_FILE).located(ACCESS_FILE);
        enabled = keys.get(ENABLED);
        hosts = keys.get(HOSTS, List.of());
        String bind = keys.get(BIND).equals("localhost") ? "127.0.0.1" : keys.get(BIND);
        boolean literal = isAddress(bind);
        address = new InetSocketAddress(literal ? bind : "127.0.0.1", keys.get(PORT));
        if (!literal || address.isUnresolved()) {
            throw keys.error(
                    BIND,
                    quote(bind) + " is not an IP address",
                    "give 127.0.0.1 for this machine, or 0.0.0.0 for its networks");
        }
    }

    /** Returns whether a text is written as an IP address, and so needs no look-up. */
    public static boolean isAddress(String text) {
        return text.matches(
                "((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?=.)|$)){4}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]*");
    }

    public boolean isEnabled() {
        return enabled;
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Returns the names, besides addresses, by which the page may be asked for. */
    public Set<String> hosts(boolean beyondLoopback) {
        String own = Secrets.hostName();
        Stream<String> usual =
                beyondLoopback
                        ? Stream.of("localhost", own, own + ".local")
                        : Stream.of("localhost");
        return Stream.concat(usual, hosts.stream())
                .map(host -> host.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** Returns the file of the phones' logins, or null for a config that came from no file. */
    public @Nullable Path accessFile() {
        if (keys.has(ACCESS_FILE)) {
            return keys.get(ACCESS_FILE);
        }
        String config = keys.file().substring(keys.file().lastIndexOf(File.separatorChar) + 1);
        if (!new File(keys.folder().toAbsolutePath().toFile(), config).isFile()) {
            return null;
        }
        // The service's config may lie on a root that is read-only.
        boolean service =
                keys.folder().toAbsolutePath().normalize().equals(Path.of("/etc/myogate"));
        return (service ? Path.of("/var/lib/myogate") : keys.folder())
                .resolve(config.replaceFirst("\\.toml$", "") + ".access");
    }

    /** Reads the token. It may be empty only on loopback. */
    public String token() {
        String token =
                keys.has(TOKEN_FILE)
                        ? String.join("\n", Secrets.lines(keys.get(TOKEN_FILE))).strip()
                        : Secrets.variable("MYOGATE_TOKEN");
        boolean needed =
                keys.has(TOKEN_FILE)
                        || !token.isEmpty()
                        || !address.getAddress().isLoopbackAddress();
        if (needed && !token.matches("[\\w.~+/=-]{" + MIN_TOKEN + ",256}")) {
            throw keys.error(
                    TOKEN_FILE,
                    token.isEmpty()
                            ? "these are health data, and beyond this machine the page needs a token"
                            : "the token is too short, or not one word",
                    "make one with: openssl rand -hex 16; put it in that file, or in MYOGATE_TOKEN");
        }
        return token;
    }

    Map<String, Object> settings() {
        return keys.values();
    }
}
