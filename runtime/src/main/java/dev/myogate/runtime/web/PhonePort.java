package dev.myogate.runtime.web;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where phones reach the page.
 *
 * @param bind an IP address, which is 0.0.0.0 for every network
 * @param host the name for the QR code, or empty for an address
 * @param identity null for plain HTTP
 */
public record PhonePort(String bind, int port, String host, @Nullable TlsIdentity identity) {
    public InetSocketAddress address() {
        return new InetSocketAddress(bind, port);
    }

    /** Returns the page's URL under one of the machine's names or addresses. */
    public String url(String name) {
        return (identity == null ? "http://" : "https://")
                + (name.contains(":") ? "[" + name + "]" : name)
                + ":"
                + port
                + "/";
    }
}
