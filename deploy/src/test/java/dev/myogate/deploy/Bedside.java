package dev.myogate.deploy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The shipped launcher on a config, with its page on a free port, and its mishaps. */
final class Bedside implements AutoCloseable {
    final int port = Ports.free();
    final String address = "http://127.0.0.1:" + port + "/";
    private final Path folder;
    private final Object[] command;
    private Product product;

    /** Writes {@code c.toml}, which must have no {@code [dashboard]}, and starts. */
    Bedside(Path folder, String config, String... flags) throws Exception {
        this.folder = folder;
        Files.writeString(folder.resolve("c.toml"), config + "\n[dashboard]\nport = " + port);
        // A search for sensors must not reach this machine's Bluetooth.
        String noBus = "DBUS_SYSTEM_BUS_ADDRESS=unix:path=" + folder.resolve("no-bus");
        Stream<Object> launch = Stream.of("env", noBus, Product.LAUNCHER, "run", "c.toml");
        command = Stream.concat(launch, Stream.of(flags)).toArray();
        start();
    }

    void start() throws Exception {
        product = new Product(folder, command);
        product.await(() -> product.err().contains(address));
    }

    /** Ends it as a power cut would. */
    void kill() throws InterruptedException {
        product.close();
        product.exitStatus();
    }

    /** Cuts the power, lets the page notice, and starts again. */
    void restartUnder(Browser page) throws Exception {
        kill();
        page.awaitText("#worst", "No answer from the gateway");
        start();
        page.await("the page is back", () -> !page.text("#worst").contains("No answer"));
    }

    /** Leaves its connections open and silent, as a phone finds them out of range. */
    void fallSilent() throws Exception {
        signal("STOP");
    }

    void comeBack() throws Exception {
        signal("CONT");
    }

    private void signal(String name) throws Exception {
        Product.output(folder, "sh", "-c", "kill -" + name + " " + product.process.pid());
    }

    /** Returns the events of this run, as stored. */
    String events() throws Exception {
        return Files.readString(folder.resolve("recordings/events.csv"));
    }

    @Override
    public void close() {
        product.close();
    }
}
