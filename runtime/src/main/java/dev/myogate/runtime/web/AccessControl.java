package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps out other sites' pages, names that merely resolve to this machine, and whoever lacks the
 * token.
 */
final class AccessControl {
    private static final Pattern HOST =
            Pattern.compile("([\\w.-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?");
    private static final String COOKIE = "myogate_token=";

    private final Set<String> hosts;
    private final byte[] token;

    AccessControl(Set<String> hosts, String token) {
        this.hosts = hosts;
        this.token = token.getBytes(UTF_8);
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
        return token.length == 0
                || isToken(exchange.header("Authorization").replaceFirst("^(?i)Bearer ", ""))
                || Arrays.stream(exchange.header("Cookie").split("; ?", -1))
                        .anyMatch(
                                cookie ->
                                        cookie.startsWith(COOKIE)
                                                && isToken(cookie.substring(COOKIE.length())));
    }

    /** Returns the cookie that stands for a token. */
    String cookieFor(String offered) {
        if (token.length == 0 || !isToken(offered)) {
            throw new Refusal(401, "that is not the token");
        }
        return COOKIE + offered + "; Path=/; HttpOnly; SameSite=Strict";
    }

    private boolean isToken(String offered) {
        return MessageDigest.isEqual(token, offered.getBytes(UTF_8));
    }
}
