package dev.myogate.deploy;

import static dev.myogate.deploy.Product.LAUNCHER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Controls and their drives, through the launcher. */
@Timeout(120)
class ControlsIT {
    @TempDir Path folder;

    private static List<String> controlRows(Path run) throws IOException {
        return Files.readAllLines(run.resolve("events.csv")).stream()
                .filter(row -> row.contains(",control,"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "switch, 14, next next select select pause next",
        "hand, 11, hand+ grip+ grip0 grip- grip0 change hand0 wrist+ turn- turn0",
        "mouse, 15, across+ across0 along+ along0 across- across0 along- along0 click drag+"
    })
    void anExampleDoesWhatItSaysAndSoDoesItsReplay(String name, int seconds, String story)
            throws Exception {
        Path config = Product.ROOT.resolve("deploy/examples/controls/" + name + ".toml");
        Product.output(
                folder,
                LAUNCHER,
                "run",
                config,
                "--dry-run",
                "--seconds",
                seconds,
                "--out",
                "live");
        List<String> rows = controlRows(folder.resolve("live"));
        String told =
                String.join(
                        " ",
                        rows.stream()
                                .map(row -> row.substring(row.lastIndexOf(',') + 1))
                                .map(value -> value.replaceFirst("=0$", "0"))
                                .map(value -> value.replaceFirst("=-.*", "-"))
                                .map(value -> value.replaceFirst("=.*", "+"))
                                .toList());
        assertThat(told.replaceAll("(\\w+[+-] )\\1+", "$1")).isEqualTo(story);
        Product.output(
                folder,
                LAUNCHER,
                "process",
                "live/raw-0001.bdf",
                "--config",
                config,
                "--out",
                "replay");
        assertThat(controlRows(folder.resolve("replay"))).isEqualTo(rows);
    }

    /** A twitch; a hold whose signal is lost; and a hold that the end of the run cuts short. */
    private static String config(int udpPort, int oscPort) {
        String texts =
                "drive = [{control = 'tap', on = 'T;'}, {control = 'hold', on = 'H1;', off = 'H0;'},"
                        + " {control = 'speed', value = 'S{};', offset = 90, scale = 45}]";
        return """
                dashboard = {enabled = false}
                detector = {}
                control = [{name = 'tap', when = 'short', channel = 'ch1'},
                           {name = 'hold', when = 'held', channel = 'ch2'},
                           {name = 'speed', when = 'proportional', channel = 'ch3', other = 'ch2', smoothing = '0 ms'}]
                output = [{type = 'serial', port = 'board', stall = '1 s', TEXTS},
                          {type = 'udp', port = UDP, stall = '1 s', TEXTS},
                          {type = 'osc', port = OSC, stall = '1 s', drive = [{control = 'speed', address = '/v'}]},
                          {type = 'hid', keyboard = 'keys', stall = '1 s', drive = [{control = 'tap', key = 'a'}, {control = 'hold', key = 'shift'}]}]
                [source]
                type = 'simulator'
                channels = 3
                faults = [{kind = 'rest', start = 0, length = '1 h'},
                          {kind = 'contraction', channel = 1, start = '3 s', length = '250 ms'},
                          {kind = 'contraction', channel = 2, start = '4 s', length = '1 s'},
                          {kind = 'lost', start = '4.6 s', length = '1 s'},
                          {kind = 'contraction', channel = 2, start = '8 s', length = '5 s'}]
                """
                .replace("TEXTS", texts)
                .replace("UDP", Integer.toString(udpPort))
                .replace("OSC", Integer.toString(oscPort));
    }

    private static void drain(DatagramSocket socket, List<byte[]> heard) throws IOException {
        socket.setSoTimeout(1);
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[100], 100);
                socket.receive(packet);
                heard.add(Arrays.copyOf(packet.getData(), packet.getLength()));
            }
        } catch (SocketTimeoutException e) {
            return;
        }
    }

    /** Leaves out each text that only repeats the last one with its first letter. */
    private static List<String> changes(String texts) {
        List<String> changes = new ArrayList<>();
        String[] last = new String[128];
        for (String text : texts.split(";", -1)) {
            if (!text.isEmpty() && (text.equals("T") || !text.equals(last[text.charAt(0)]))) {
                last[text.charAt(0)] = text;
                changes.add(text);
            }
        }
        return changes;
    }

    @Test
    void everyDriveWritesItsBytesAndLetsGoAtALossAndAtTheEnd() throws Exception {
        Pty board = new Pty(folder.resolve("board"));
        board.connect(new Waiter(Clock.SYSTEM, () -> false));
        Path keys = Files.createFile(folder.resolve("keys"));
        StringBuilder serial = new StringBuilder();
        List<byte[]> texts = new ArrayList<>(), floats = new ArrayList<>();
        try (DatagramSocket udp = new DatagramSocket(0, Ports.LOOPBACK);
                DatagramSocket osc = new DatagramSocket(0, Ports.LOOPBACK)) {
            Files.writeString(
                    folder.resolve("c.toml"), config(udp.getLocalPort(), osc.getLocalPort()));
            try (Product gateway = new Product(folder, LAUNCHER, "run", "c.toml", "--seconds", 9)) {
                for (boolean alive = true; alive; ) {
                    alive = gateway.process.isAlive();
                    serial.append(new String(board.poll(), UTF_8));
                    drain(udp, texts);
                    drain(osc, floats);
                }
            }
        } finally {
            board.disconnect();
        }
        List<String> expected =
                List.of("H0", "S90", "T", "H1", "S45", "H0", "S90", "H1", "S45", "H0", "S90");
        String overUdp = String.join("", texts.stream().map(b -> new String(b, UTF_8)).toList());
        for (String heard : List.of(serial.toString(), overUdp)) {
            for (String letter : List.of("T", "H", "S")) {
                assertThat(changes(heard).stream().filter(text -> text.startsWith(letter)))
                        .containsExactlyElementsOf(
                                expected.stream().filter(text -> text.startsWith(letter)).toList());
            }
        }
        String rest = "2f7600002c66000000000000 ", back = "2f7600002c660000bf800000 ";
        assertThat(
                        String.join(
                                "",
                                floats.stream()
                                        .map(b -> HexFormat.of().formatHex(b) + " ")
                                        .toList()))
                .matches("(" + rest + ")+((" + back + ")+(" + rest + ")+){2}");
        String none = "0000000000000000", shift = "0200000000000000";
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(keys)))
                .isEqualTo(none + "0000040000000000" + none + shift + none + shift + none);
    }
}
