package dev.myogate.runtime.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.SensorSearch;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The server: on the config's port, and on another for phones while any has a login. It holds no
 * thread for requests while nobody asks, and a busy port only delays it.
 */
public final class Dashboard implements AutoCloseable {
    private static final long RETRY_NANOS = 3_000_000_000L;

    /** The server reads its limits from system properties, once. */
    private static final Map<String, String> LIMITS =
            Map.of(
                    "jdk.httpserver.maxConnections", "512",
                    "sun.net.httpserver.maxReqTime", "300",
                    "sun.net.httpserver.maxReqHeaders", "50",
                    "sun.net.httpserver.maxReqHeaderSize", "16384",
                    "sun.net.httpserver.nodelay", "true");

    private final DashboardPlan plan;
    private final String token;
    private final Gateway gateway;
    private final RequestThreads requests = new RequestThreads();
    private final Workers workers;
    private final Supplier<SensorSearch> sensors;
    private final LogThrottle log = new LogThrottle("");
    private volatile @Nullable Router router;
    private volatile @Nullable AccessWatch access;
    private @Nullable HttpServer server;
    private @Nullable HttpServer phoneServer;
    private @Nullable PhonePort phonePort;
    private @Nullable Worker binder;
    private boolean closed;

    /** Refuses a plan that lacks its token. Nothing is bound yet. */
    public Dashboard(DashboardPlan plan, Gateway gateway, Workers workers) {
        this(plan, gateway, workers, () -> new SensorSearch(Path.of("/"), BlueZ::systemBus));
    }

    Dashboard(
            DashboardPlan plan, Gateway gateway, Workers workers, Supplier<SensorSearch> sensors) {
        this.sensors = sensors;
        this.plan = plan;
        this.gateway = gateway;
        token = plan.token();
        this.workers = workers;
    }

    /** Binds on a worker, so that the first samples need not wait. */
    public void start() {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        keepBinding();
    }

    private synchronized void keepBinding() {
        if (binder == null && !closed) {
            binder = workers.create("page", () -> bind() ? Job.DONE : RETRY_NANOS);
            binder.start();
        }
    }

    /** Returns whether every port that should be open is. */
    private synchronized boolean bind() {
        if (closed) {
            return true;
        }
        if (server == null) {
            Set<String> hosts = plan.hosts(!plan.address().getAddress().isLoopbackAddress());
            AccessControl gate = new AccessControl(hosts, token, token.isEmpty(), this::isKey);
            server = listen(plan.address(), null, gate, "set another dashboard.port or bind");
        }
        boolean phonesServed = followAccess() == null || phoneServer != null;
        if (server != null && phonesServed) {
            binder = null;
        }
        return binder == null;
    }

    /** Opens, moves or closes the phones' port as their file says, and returns what it asks for. */
    private @Nullable PhonePort followAccess() {
        Path file = plan.accessFile();
        if (access == null && file != null && Files.exists(file)) {
            access = new AccessWatch(file);
        }
        AccessWatch watch = access;
        PhonePort wanted = watch == null ? null : watch.wantedPort();
        if (phoneServer != null && (wanted == null || !wanted.equals(phonePort))) {
            phoneServer.stop(0);
            phoneServer = null;
        }
        if (phoneServer == null && wanted != null) {
            Set<String> hosts = new HashSet<>(plan.hosts(true));
            hosts.add(wanted.host());
            AccessControl gate = new AccessControl(hosts, token, false, this::isKey);
            phoneServer =
                    listen(
                            wanted.address(),
                            wanted.identity(),
                            gate,
                            "give myogate access another --port or --bind");
        }
        phonePort = wanted;
        return wanted;
    }

    /** Takes up a change to the phones' logins, and returns the port open to them, or 0. */
    synchronized int refreshAccess() {
        if (!closed && followAccess() != null && phoneServer == null) {
            keepBinding();
        }
        return phoneServer == null ? 0 : phoneServer.getAddress().getPort();
    }

    SensorSearch sensors() {
        return sensors.get();
    }

    private boolean isKey(String offered) {
        AccessWatch watch = access;
        return watch != null && watch.knows(offered);
    }

    private @Nullable HttpServer listen(
            InetSocketAddress address,
            @Nullable TlsIdentity identity,
            AccessControl gate,
            String remedy) {
        HttpServer made;
        try {
            // The server leaks its socket when it cannot bind, so another tries first. That one
            // does not listen, or an early client would be let in and cut off.
            try (Socket probe = new Socket()) {
                probe.setReuseAddress(true);
                probe.bind(address);
            }
            made = identity == null ? HttpServer.create(address, 0) : identity.server(address);
        } catch (IOException e) {
            log.warn(
                    "the page cannot be served on port " + address.getPort(),
                    ": " + e.getMessage() + "; the gateway goes on, and keeps trying",
                    remedy);
            return null;
        }
        made.createContext("/", http -> handle(http, gate));
        made.setExecutor(requests);
        made.start();
        String host =
                address.getAddress().isAnyLocalAddress()
                        ? "localhost"
                        : address.getAddress().getHostAddress();
        Logger.info(
                "the page is at {}://{}:{}/",
                identity == null ? "http" : "https",
                host.contains(":") ? "[" + host + "]" : host,
                made.getAddress().getPort());
        return made;
    }

    private void handle(HttpExchange http, AccessControl gate) throws IOException {
        try (Exchange exchange = new Exchange(http, gate, RequestThreads.current())) {
            Router known = router;
            (known != null ? known : firstRouter()).handle(exchange);
        }
    }

    /** A gateway that nobody asks anything loads no route. */
    private synchronized Router firstRouter() {
        Router made = router != null ? router : new Router(Routes.of(gateway, this));
        router = made;
        return made;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (binder != null) {
            binder.stop();
        }
        requests.close();
        if (server != null) {
            server.stop(0);
        }
        if (phoneServer != null) {
            phoneServer.stop(0);
        }
    }
}
