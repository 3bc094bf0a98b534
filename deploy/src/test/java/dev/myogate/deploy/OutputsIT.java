package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OutputsIT {
    private static final String GATEWAY =
            "source = {type = 'simulator', channels = 1, faults = [{kind = 'lost', start = '4 s', length = '1 s'}]}\ndashboard = {enabled = false}\n[detector]\n[[output]]\n";

    @TempDir Path folder;

    @Test
    void libloReadsTheOscAndUdpRepeatsStdout() throws Exception {
        Product.requireProgram("oscdump");
        int oscPort = Ports.free();
        long began = System.currentTimeMillis() / 1000;
        try (DatagramSocket udp = new DatagramSocket(0, Ports.LOOPBACK);
                Product dump = new Product(folder, "oscdump", "-L", oscPort)) {
            Files.writeString(
                    folder.resolve("c.toml"),
                    GATEWAY
                            + "type = 'osc'\nport = "
                            + oscPort
                            + "\n[[output]]\ntype = 'udp'\nport = "
                            + udp.getLocalPort());
            for (String line :
                    Product.output(folder, Product.LAUNCHER, "run", "c.toml", "--seconds", 6)
                            .lines()
                            .toList()) {
                DatagramPacket packet = new DatagramPacket(new byte[500], 500);
                udp.receive(packet);
                assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
                        .isEqualTo(line + "\n");
            }
            assertThat(dump.out())
                    .containsPattern("/myogate/onset sff \"ch1\" 0\\.9\\d+ 1\\.0")
                    .contains(
                            "/myogate/quality ssf \"ch1\" \"lost\" 4.000000",
                            "/myogate/gap sff \"ch1\" 1000.000000 4.000000");
            Matcher timed =
                    Pattern.compile(
                                    "/myogate/timed ssft \"gap\" \"ch1\" 1000.000000 (\\p{XDigit}{8})\\.")
                            .matcher(dump.out());
            assertThat(timed.find()).as(dump.out()).isTrue();
            assertThat(Long.parseLong(timed.group(1), 16) - 2_208_988_800L)
                    .isBetween(began + 4, System.currentTimeMillis() / 1000);
        }
    }

    @Test
    void aSerialActuatorIsSafeBeforeTheSignalWhileItIsLostAndAtTheEnd() throws Exception {
        Pty actuator = new Pty(folder.resolve("actuator"));
        actuator.connect(new Waiter(Clock.SYSTEM, () -> false));

        Files.writeString(
                folder.resolve("c.toml"),
                GATEWAY
                        + "type = 'serial'\nport = 'actuator'\neffort = true\nsafe = 0.07\nstall = '400 ms'\n[effort]\nrest = 0\nfull = 1");
        StringBuilder heard = new StringBuilder();
        try (Product gateway =
                new Product(folder, Product.LAUNCHER, "run", "c.toml", "--seconds", 10)) {
            gateway.await(
                    () -> {
                        heard.append(new String(actuator.poll(), UTF_8));
                        return gateway.err().contains("stopped after")
                                && heard.toString().endsWith("7\n");
                    });
        } finally {
            actuator.disconnect();
        }
        assertThat(heard.toString().replace('\n', ' ').replaceAll("\\b(\\d+ )\\1+", "$1"))
                .matches("7 0 100 0 (100 |0 )*7 (100 )?0 100 (100 |0 )*7 ");
    }
}
