package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import dev.myogate.runtime.web.RequestThreads.Turn;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;

/** One request and its answer. A client that takes nothing for five seconds is cut off. */
final class Exchange implements AutoCloseable {
    private static final int MAX_BODY = 4096;

    /** A body must keep coming, at least this much in every five seconds. */
    private static final int PIECE_BYTES = 8192;

    private static final Map<String, String> HEADERS =
            Map.of(
                    "Content-Security-Policy",
                            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
                    "X-Content-Type-Options", "nosniff",
                    "Referrer-Policy", "same-origin",
                    "Cache-Control", "no-store");

    private interface Transfer {
        void run() throws IOException;
    }

    private final HttpExchange http;
    private final AccessControl gate;
    private final Turn turn;
    private Map<String, String> parameters = Map.of();
    private boolean clientGone;

    Exchange(HttpExchange http, AccessControl gate, Turn turn) {
        this.http = http;
        this.gate = gate;
        this.turn = turn;
        turn.work();
        HEADERS.forEach(this::set);
    }

    /** Returns a thread for a pool, which will not keep the process alive. */
    static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }

    String method() {
        return http.getRequestMethod();
    }

    /** Returns the path as it was sent, with nothing decoded. */
    String path() {
        return String.valueOf(http.getRequestURI().getRawPath());
    }

    String header(String name) {
        return Objects.requireNonNullElse(http.getRequestHeaders().getFirst(name), "");
    }

    /** Returns what follows the question mark, with nothing decoded. */
    String query() {
        return Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), "");
    }

    void setParameters(Map<String, String> values) {
        parameters = values;
    }

    /** Returns the segment that stands where the route's path has {@code {name}}, undecoded. */
    String parameter(String name) {
        return Objects.requireNonNull(parameters.get(name), name);
    }

    AccessControl gate() {
        return gate;
    }

    /** Looks again at every call, since a login can be revoked during a long answer. */
    boolean isAdmitted() {
        return gate.admits(this);
    }

    boolean isEncrypted() {
        return http instanceof HttpsExchange;
    }

    /** Reads the body as text of up to 4 KiB, without the space around it. */
    String text() throws IOException {
        return new String(bytes(MAX_BODY), UTF_8).strip();
    }

    /** Reads the body, and refuses one past the limit without reading on. */
    byte[] bytes(int limit) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int wanted = 0; body.size() == wanted && wanted <= limit; ) {
            int piece = Math.min(PIECE_BYTES, limit + 1 - wanted);
            wanted += piece;
            watched(() -> body.writeBytes(http.getRequestBody().readNBytes(piece)));
        }
        if (body.size() > limit) {
            throw new Refusal(413, "a request may hold " + limit + " bytes");
        }
        return body.toByteArray();
    }

    void set(String header, String value) {
        http.getResponseHeaders().set(header, value);
    }

    /** Answers with a line of plain text. */
    void say(int status, String line) throws IOException {
        answer(status, "text/plain", line + "\n");
    }

    void answer(int status, String type, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        boolean bodiless = bytes.length == 0 || method().equals("HEAD");
        begin(status, type + "; charset=utf-8", bodiless ? -1 : bytes.length);
        if (!bodiless) {
            write(bytes, bytes.length);
        }
    }

    /** Sends the headers for a body of this length: 0 if it is endless, and -1 if there is none. */
    void begin(int status, String type, long length) throws IOException {
        set("Content-Type", type);
        watched(() -> http.sendResponseHeaders(status, length));
    }

    void write(byte[] bytes, int length) throws IOException {
        write(bytes, 0, length);
    }

    /** Returns the body as a stream, whose closing does nothing. */
    OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                Exchange.this.write(bytes, offset, length);
            }
        };
    }

    private void write(byte[] bytes, int offset, int length) throws IOException {
        watched(
                () -> {
                    http.getResponseBody().write(bytes, offset, length);
                    http.getResponseBody().flush();
                });
    }

    boolean hasBegun() {
        return http.getResponseCode() >= 0;
    }

    /** Returns whether reading from the client or writing to it has failed. */
    boolean hasClientGone() {
        return clientGone;
    }

    private void watched(Transfer transfer) throws IOException {
        turn.awaitClient();
        try {
            transfer.run();
        } catch (IOException e) {
            clientGone = true;
            throw e;
        } finally {
            turn.work();
        }
    }

    @Override
    public void close() throws IOException {
        watched(http::close);
    }
}
