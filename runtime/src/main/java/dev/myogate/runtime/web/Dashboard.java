package dev.myogate.runtime.web;

import com.sun.net.httpserver.HttpServer;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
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
    private final ThreadPoolExecutor requests =
            new ThreadPoolExecutor(
                    0,
                    MAX_REQUESTS,
                    10,
                    TimeUnit.SECONDS,
                    new SynchronousQueue<>(),
                    job -> Exchange.daemon("page request", job));
    private @Nullable HttpServer server;
    private boolean closed;
    private final Worker binder;
    private final LogThrottle log = new LogThrottle("");

    /** Refuses a plan that lacks its token. Nothing is bound yet. */
    public Dashboard(DashboardPlan plan, Gateway gateway, Workers workers) {
        address = plan.address();
        routes = new Routes(new AccessControl(plan.hosts(), plan.token()), gateway);
        binder = workers.create("page", () -> bind() ? Job.DONE : RETRY_NANOS);
    }

    /** Binds on a worker, so that the first samples need not wait. */
    public void start() {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        binder.start();
    }

    private synchronized boolean bind() {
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
            log.warn(
                    "the page cannot be served on port " + address.getPort(),
                    ": " + e.getMessage() + "; the gateway goes on, and keeps trying",
                    "set another dashboard.port or bind");
            return false;
        }
        made.createContext("/", routes::handle);
        made.setExecutor(requests);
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
        binder.stop();
        requests.shutdownNow();
        if (server != null) {
            server.stop(0);
        }
    }
}
