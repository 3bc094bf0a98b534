package dev.myogate.runtime.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.web.PhonePort;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a phone reaches this machine, and how a command reaches the gateway that runs on it. */
final class Reach {
    private static final int PATIENCE_MILLIS = 10_000;
    private static final Pattern ANSWER = Pattern.compile("(?s)HTTP/1.1 200 .*\r\n\r\n(\\d{1,5})");

    private Reach() {}

    /** Returns the names and addresses to try, the likeliest first. There is at least one. */
    static List<String> namesOf(PhonePort port) {
        List<String> names = new ArrayList<>();
        if (!port.host().isEmpty()) {
            names.add(port.host());
        }
        if (port.address().getAddress().isAnyLocalAddress()) {
            names.addAll(addresses());
            names.add(Secrets.hostName().replaceAll("\\..*", "") + ".local");
        } else {
            names.add(port.bind());
        }
        return names.stream().distinct().toList();
    }

    /** Wi-Fi comes first, and the bridges of containers, which a Jetson has, not at all. */
    private static List<String> addresses() {
        try {
            return NetworkInterface.networkInterfaces()
                    .filter(network -> !network.getName().matches("(docker|br-|veth|virbr).*"))
                    .sorted(Comparator.comparing(network -> !network.getName().startsWith("wl")))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(
                            address ->
                                    address instanceof Inet4Address && !address.isLoopbackAddress())
                    .map(InetAddress::getHostAddress)
                    .toList();
        } catch (SocketException noNetwork) {
            return List.of();
        }
    }

    /** Has the gateway read its logins again, and returns the port it serves phones on, or 0. */
    static OptionalInt refresh(InetSocketAddress page) {
        InetAddress host =
                page.getAddress().isAnyLocalAddress()
                        ? InetAddress.getLoopbackAddress()
                        : page.getAddress();
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(host, page.getPort()), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream()
                    .write(
                            "POST /access/refresh HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                                    .getBytes(US_ASCII));
            Matcher answer =
                    ANSWER.matcher(new String(socket.getInputStream().readNBytes(4096), US_ASCII));
            return answer.matches()
                    ? OptionalInt.of(Integer.parseInt(answer.group(1)))
                    : OptionalInt.empty();
        } catch (IOException notRunning) {
            return OptionalInt.empty();
        }
    }
}
