package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.settings.Table;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A checked {@code [dashboard]} table. */
public final class DashboardPlan {
    static final Keys KEYS =
            Keys.of("token_file", "hosts")
                    .with("enabled", true)
                    .with("bind", "127.0.0.1")
                    .with("port", 8750L);

    private static final int MIN_TOKEN = 16;

    private final Table keys;
    private final InetSocketAddress address;
    private final boolean enabled;
    private final List<String> hosts;

    DashboardPlan(Table table) {
        Table given = table.expect(KEYS);
        keys =
                given.has("token_file")
                        ? given.with("token_file", given.path("token_file").toString())
                        : given;
        enabled = keys.flag("enabled");
        hosts = keys.has("hosts") ? keys.texts("hosts") : List.of();
        String bind = keys.text("bind").equals("localhost") ? "127.0.0.1" : keys.text("bind");
        boolean literal =
                bind.matches(
                        "((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?=.)|$)){4}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]*");
        address =
                new InetSocketAddress(
                        literal ? bind : "127.0.0.1", keys.integer("port", 0, 65_535));
        if (!literal || address.isUnresolved()) {
            throw keys.error(
                    "bind",
                    quote(bind) + " is not an IP address",
                    "give 127.0.0.1 for this machine, or 0.0.0.0 for its networks");
        }
    }

    public boolean isEnabled() {
        return enabled;
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Returns the names, besides addresses, by which the page may be asked for. */
    public Set<String> hosts() {
        String own = Secrets.hostName();
        Stream<String> usual =
                address.getAddress().isLoopbackAddress()
                        ? Stream.of("localhost")
                        : Stream.of("localhost", own, own + ".local");
        return Stream.concat(usual, hosts.stream())
                .map(host -> host.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** Reads the token. It may be empty only on loopback. */
    public String token() {
        String token =
                keys.has("token_file")
                        ? String.join("\n", Secrets.lines(keys.path("token_file"))).strip()
                        : Secrets.variable("MYOGATE_TOKEN");
        boolean needed =
                keys.has("token_file")
                        || !token.isEmpty()
                        || !address.getAddress().isLoopbackAddress();
        if (needed && !token.matches("[\\w.~+/=-]{" + MIN_TOKEN + ",256}")) {
            throw keys.error(
                    "token_file",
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
