package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps out other sites' pages, names that merely resolve to this machine, and whoever lacks a
 * login.
 */
final class AccessControl {
    private static final Pattern HOST =
            Pattern.compile("([\\w.-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?");

    /** The longest that browsers keep a cookie. Each visit to the page begins it again. */
    private static final long LOGIN_SECONDS = 400L * 24 * 3600;

    private final Set<String> hosts;
    private final byte[] token;
    private final boolean open;
    private final Predicate<String> isKey;

    /**
     * Makes the gate of one port.
     *
     * @param open whether it needs no login
     * @param isKey tells the key of a phone's login, which does as well as the token
     */
    AccessControl(Set<String> hosts, String token, boolean open, Predicate<String> isKey) {
        this.hosts = hosts;
        this.token = token.getBytes(UTF_8);
        this.open = open;
        this.isKey = isKey;
    }

    void requireOwnSite(Exchange exchange) {
        String host = exchange.header("Host");
        Matcher parts = HOST.matcher(host);
        // An address cannot be made to point elsewhere, as a name can.
        if (!parts.matches()
                || !(parts.group(1).matches("[\\d.]+|\\[.*")
                        || hosts.contains(parts.group(1).toLowerCase(Locale.ROOT)))) {
            throw new Refusal(
                    403,
                    "this gateway is not known by that name; use its address, or add the name to dashboard.hosts");
        }
        String origin = exchange.header("Origin");
        boolean foreign =
                exchange.header("Sec-Fetch-Site").endsWith("-site")
                        && !exchange.header("Sec-Fetch-Dest").equals("document");
        if (foreign
                || !(origin.isEmpty()
                        || origin.equals("http://" + host)
                        || origin.equals("https://" + host))) {
            throw new Refusal(403, "another site's page may not use this gateway");
        }
    }

    boolean admits(Exchange exchange) {
        return open
                || isSecret(exchange.header("Authorization").replaceFirst("^(?i)Bearer ", ""))
                || secretInCookie(exchange).isPresent();
    }

    /** Makes a browser keep a token or a key. */
    void logIn(Exchange exchange, String offered) {
        if (!isSecret(offered)) {
            throw new Refusal(401, "that is not the token, or the key has been revoked");
        }
        setCookie(exchange, offered, LOGIN_SECONDS);
    }

    void prolong(Exchange exchange) {
        secretInCookie(exchange).ifPresent(secret -> setCookie(exchange, secret, LOGIN_SECONDS));
    }

    void logOut(Exchange exchange) {
        setCookie(exchange, "", 0);
    }

    boolean hasCookie(Exchange exchange) {
        return !open && secretInCookie(exchange).isPresent();
    }

    private Optional<String> secretInCookie(Exchange exchange) {
        String start = cookieName(exchange) + "=";
        return Arrays.stream(exchange.header("Cookie").split("; ?", -1))
                .filter(cookie -> cookie.startsWith(start))
                .map(cookie -> cookie.substring(start.length()))
                .filter(this::isSecret)
                .findFirst();
    }

    private static void setCookie(Exchange exchange, String value, long seconds) {
        exchange.set(
                "Set-Cookie",
                cookieName(exchange)
                        + "="
                        + value
                        + "; Path=/; HttpOnly; SameSite=Strict; Max-Age="
                        + seconds
                        + (exchange.isEncrypted() ? "; Secure" : ""));
    }

    /** A browser lets no plain page replace a secure cookie, so the two have different names. */
    private static String cookieName(Exchange exchange) {
        return exchange.isEncrypted() ? "__Host-myogate_token" : "myogate_token";
    }

    private boolean isSecret(String offered) {
        return !offered.isEmpty()
                && (MessageDigest.isEqual(token, offered.getBytes(UTF_8)) || isKey.test(offered));
    }
}
