package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The gateway as systemd starts it, with socat in the manager's place. */
@Timeout(120)
class ServiceIT {
    @TempDir Path folder;

    @BeforeEach
    void needsLinuxAndSocat() {
        Product.require(Files.exists(Path.of("/proc/self")), "Linux");
        Product.requireProgram("socat");
    }

    @Test
    void itIsReadyAndFeedsTheWatchdogWithoutItsSensorAndRunsNothingFromTmp() throws Exception {
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'cyton', port = 'absent'}\ndashboard = {enabled = false}");
        Path socket = folder.resolve("notify"), tmp = Files.createDirectory(folder.resolve("tmp"));
        try (Product manager = new Product(folder, "socat", "-u", "UNIX-RECV:notify", "-")) {
            manager.await(() -> Files.exists(socket));
            try (Product gateway =
                    new Product(
                            folder,
                            "env",
                            "NOTIFY_SOCKET=" + socket,
                            "WATCHDOG_USEC=800000",
                            "TMPDIR=" + tmp,
                            Product.LAUNCHER,
                            "run",
                            "c.toml")) {
                gateway.await(
                        () ->
                                manager.out().matches("READY=1(WATCHDOG=1){4,}")
                                        && gateway.err().contains("no such port"));
                // Only from a folder with a space does libffi try a page there; it can do without.
                String butForFfi = Product.ROOT.toString().contains(" ") ? "(?!/ffi)" : "";
                assertThat(Files.readString(Path.of("/proc/" + gateway.process.pid() + "/maps")))
                        .contains("cache/natives/libjssc.so", "cache/natives/libjnidispatch.so")
                        .doesNotContainPattern(Pattern.quote(tmp.toString()) + butForFfi);
                gateway.process.destroy();
                assertThat(gateway.exitStatus()).isZero();
                manager.await(() -> manager.out().endsWith("STOPPING=1"));
            }
        }
    }

    @Test
    void theJournalGetsEachMessageAsOneLineWithItsPriority() throws Exception {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'simulator'}\ndashboard = {enabled = false}");
        // Socat gives the program a socket for its output, as the journal does.
        Files.writeString(
                folder.resolve("service.sh"),
                """
                echo $$ >pid
                JOURNAL_STREAM=$(stat -Lc %%d:%%i /proc/$$/fd/2) exec env --default-signal=HUP "%s" run c.toml
                """
                        .formatted(Product.LAUNCHER));
        try (Product journal =
                new Product(folder, "socat", "-u", "EXEC:sh service.sh,stderr", "-")) {
            journal.await(() -> journal.out().contains("<6>reading"));
            Files.writeString(config, "nonsense = 1");
            Product.output(folder, "sh", "-c", "kill -HUP $(cat pid)");
            journal.await(() -> journal.out().contains("not reloaded"));
            Product.output(folder, "sh", "-c", "kill $(cat pid)");
            journal.exitStatus();
            assertThat(
                            journal.out()
                                    .lines()
                                    .filter(line -> line.matches("<4>not reloaded.*; fix: .*")))
                    .hasSize(1);
        }
    }

    @Test
    void aJavaThatIsTooOldIsNamed() throws Exception {
        Path java = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\n").toFile().setExecutable(true);
        Files.writeString(folder.resolve("old/release"), "JAVA_VERSION=\"11.0.2\"\n");
        try (Product launcher =
                new Product(
                        folder,
                        "env",
                        "JAVA_HOME=" + folder.resolve("old"),
                        Product.LAUNCHER,
                        "demo")) {
            assertThat(launcher.exitStatus()).isEqualTo(1);
            assertThat(launcher.err()).contains("older than Java 17", "fix:");
        }
    }
}
