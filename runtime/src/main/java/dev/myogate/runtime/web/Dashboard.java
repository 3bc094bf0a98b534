package dev.myogate.runtime.web;

import com.sun.net.httpserver.HttpServer;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.Outputs;
import dev.myogate.runtime.worker.Threads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The server. It holds no thread for requests while nobody asks, and a busy port only delays it.
 */
public final class Dashboard implements AutoCloseable {
    private static final int MAX_REQUESTS = 16;
    private static final long RETRY_NANOS = 3_000_000_000L;

    /** The server reads its limits from system properties, once. */
    private static final Map<String, String> LIMITS =
            Map.of(
                    "jdk.httpserver.maxConnections", "48",
                    "sun.net.httpserver.maxReqTime", "5",
                    "sun.net.httpserver.maxReqHeaders", "50",
                    "sun.net.httpserver.maxReqHeaderSize", "16384",
                    "sun.net.httpserver.nodelay", "true");

    private final InetSocketAddress address;
    private final Routes routes;
    private final ThreadPoolExecutor workers =
            new ThreadPoolExecutor(
                    0,
                    MAX_REQUESTS,
                    10,
                    TimeUnit.SECONDS,
                    new SynchronousQueue<>(),
                    job -> Threads.daemon("page", job));
    private @Nullable HttpServer server;
    private boolean closed;

    /** Refuses a plan that lacks its token. Nothing is bound yet. */
    public Dashboard(DashboardPlan plan, Outputs outputs, Controls controls) {
        address = plan.address();
        routes = new Routes(new AccessControl(plan.hosts(), plan.token()), outputs, controls);
    }

    /** Binds on a thread of its own, so that the first samples need not wait. */
    public void start() {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        Threads.daemon(
                        "page",
                        () -> {
                            for (boolean first = true; !bind(first); first = false) {
                                LockSupport.parkNanos(RETRY_NANOS);
                            }
                        })
                .start();
    }

    private synchronized boolean bind(boolean first) {
        if (closed) {
            return true;
        }
        HttpServer made;
        try {
            // The server leaks its socket when it cannot bind, so another tries first. That one
            // does not listen, or an early client would be let in and cut off.
            try (Socket probe = new Socket()) {
                probe.setReuseAddress(true);
                probe.bind(address);
            }
            made = HttpServer.create(address, 0);
        } catch (IOException e) {
            if (first) {
                Logger.warn(
                        "the page cannot be served on port {}: {}; the gateway goes on, and keeps trying\n  fix: set another dashboard.port or bind",
                        address.getPort(),
                        e.getMessage());
            }
            return false;
        }
        made.createContext("/", routes::handle);
        made.setExecutor(workers);
        made.start();
        server = made;
        String host =
                address.getAddress().isAnyLocalAddress()
                        ? "localhost"
                        : address.getAddress().getHostAddress();
        Logger.info(
                "the page is at http://{}:{}/",
                host.contains(":") ? "[" + host + "]" : host,
                made.getAddress().getPort());
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
        workers.shutdownNow();
        if (server != null) {
            server.stop(0);
        }
    }
}
