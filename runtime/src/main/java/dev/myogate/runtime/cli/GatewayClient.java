package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.settings.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks a running gateway through its routes. */
final class GatewayClient {
    private static final int CONNECT_MILLIS = 3000, ANSWER_MILLIS = 10_000, MAX_BYTES = 16 << 20;

    private final String address;
    private final String token;

    GatewayClient(String url, @Nullable Path tokenFile) {
        if (!url.matches("https?://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?/?")) {
            throw new InputException(
                    "--url",
                    quote(url) + " is not a gateway's address",
                    "write it as http://127.0.0.1:8750");
        }
        address = url.replaceFirst("/$", "");
        token =
                tokenFile == null
                        ? Secrets.variable("MYOGATE_TOKEN")
                        : String.join("", Secrets.lines(tokenFile)).strip();
        if (!token.matches("[!-~]*")) {
            throw new InputException(
                    "token", "it holds more than one plain word", "give the gateway's own token");
        }
    }

    String get(String route) {
        return ask(route, null, "");
    }

    String post(String route, Map<String, Object> fields) {
        return ask(route, Json.of(fields), "application/json");
    }

    void post(String route, String text) {
        ask(route, text, "text/plain; charset=utf-8");
    }

    private String ask(String route, @Nullable String body, String type) {
        try {
            HttpURLConnection http =
                    (HttpURLConnection)
                            URI.create(address + route).toURL().openConnection(Proxy.NO_PROXY);
            http.setConnectTimeout(CONNECT_MILLIS);
            http.setReadTimeout(ANSWER_MILLIS);
            http.setInstanceFollowRedirects(false);
            if (!token.isEmpty()) {
                http.setRequestProperty("Authorization", "Bearer " + token);
            }
            if (body != null) {
                send(http, body.getBytes(UTF_8), type);
            }
            return answer(http);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    address,
                    "no gateway answers: " + e.getMessage(),
                    "start one with myogate run, or give its address with --url");
        }
    }

    /** A fixed length keeps the JDK from sending a command twice when a connection breaks. */
    private static void send(HttpURLConnection http, byte[] body, String type) throws IOException {
        http.setDoOutput(true);
        http.setFixedLengthStreamingMode(body.length);
        http.setRequestProperty("Content-Type", type);
        try (OutputStream out = http.getOutputStream()) {
            out.write(body);
        }
    }

    private String answer(HttpURLConnection http) throws IOException {
        int status = http.getResponseCode();
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new InputException(
                    address,
                    "the gateway wants its token",
                    "give it with --token-file, or in MYOGATE_TOKEN");
        }
        boolean done = status / 100 == 2;
        try (InputStream in = done ? http.getInputStream() : http.getErrorStream()) {
            String text = in == null ? "" : new String(in.readNBytes(MAX_BYTES), UTF_8).strip();
            if (done) {
                return text;
            }
            String[] parts =
                    text.lines()
                            .findFirst()
                            .orElse("status " + status)
                            .replaceFirst("^request: ", "")
                            .split("; ", 2);
            throw new InputException(
                    address, parts[0], parts.length > 1 ? parts[1] : "see myogate study status");
        }
    }
}
