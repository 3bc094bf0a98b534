package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.ScriptedLink;
import dev.myogate.drivers.SupervisedDevice;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.TcpLink;
import dev.myogate.drivers.link.UdpLink;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.Clock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LinesDeviceTest {
    private static final Channel COUNTS = new Channel("", "count", 1024, Scale.COUNTS);

    private final FakeClock clock = new FakeClock();
    private final CapturingSink sink = new CapturingSink();

    private static LinesDevice device(Link link, Clock clock, String greeting, String... names) {
        return new LinesDevice(
                link,
                new LinesDevice.LinesSettings(1000, List.of(names), COUNTS, COUNTS, 4096, greeting),
                clock);
    }

    private Source source(Link link, String... names) {
        return new Supervisor(device(link, clock, "", names), clock);
    }

    @Test
    void takesNamesFromTheLabelsAndNotFromACountdown() {
        assertThat(
                        source(
                                        new ScriptedLink(
                                                "Calibrating: 5\n".repeat(10)
                                                        + "left:1,right:2\n".repeat(50)))
                                .open(() -> false)
                                .names())
                .containsExactly("left", "right");
    }

    @Test
    void refusesRowsOfAnotherWidthThanTheConfigsOrThanBefore() {
        assertThatThrownBy(
                        () ->
                                source(new ScriptedLink("1,2\n".repeat(50)), "a", "b", "c")
                                        .open(() -> false))
                .hasMessage("its rows hold 2 numbers, not 3");
        Source source = source(new ScriptedLink("1\n".repeat(50), "1,2\n".repeat(50)));
        source.open(() -> false);
        assertThatThrownBy(() -> source.stream(sink, () -> clock.now > Clock.SECOND))
                .hasMessage("its rows now hold 2 numbers, not 1");
    }

    @Test
    void anOutageIsAGapAndTheStreamResumes() {
        ScriptedLink link = new ScriptedLink("1\n".repeat(50), "unplug", "2\n".repeat(50));
        Source source = source(link);
        source.open(() -> false);
        source.stream(sink, () -> sink.items.contains("[2]") || clock.now > Clock.SECOND);
        assertThat(link.connections).isEqualTo(2);
        assertThat(sink.lost).isBetween(200L, 250L);
        assertThat(sink.items).filteredOn(item -> !item.startsWith("gap")).hasSize(100);
    }

    @Test
    void aTrickleOfJunkDoesNotHideAnOutage() {
        ScriptedLink link = new ScriptedLink("1\n".repeat(50));
        IntStream.range(0, 700).forEach(i -> link.script.add(i % 100 == 0 ? "?\n" : ""));
        Source source = source(link);
        source.open(() -> false);
        source.stream(sink, link.script::isEmpty);
        assertThat(sink.lost).isGreaterThanOrEqualTo(250);
    }

    @Test
    void countsBecomeVolts() {
        Channel millivolts = new Channel("", "mV", 2500, new Scale(5000.0 / 1024, -2500));
        LinesDevice device =
                new LinesDevice(
                        new ScriptedLink("768\n".repeat(50)),
                        new LinesDevice.LinesSettings(
                                1000, List.of(), COUNTS, millivolts, 4096, ""),
                        clock);
        device.start(clock.waiter());
        device.poll(sink);
        assertThat(sink.items).containsOnly("[1250]");
    }

    @Test
    void overTcpItGreetsTheBoardAtEachConnection() throws IOException {
        try (ServerSocketChannel board =
                        ServerSocketChannel.open()
                                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                SupervisedDevice running =
                        new SupervisedDevice(
                                device(
                                        new TcpLink((InetSocketAddress) board.getLocalAddress()),
                                        Clock.SYSTEM,
                                        "GO\n"),
                                Clock.SYSTEM)) {
            for (int connection = 1; connection <= 2; connection++) {
                try (SocketChannel peer = board.accept()) {
                    assertThat(peer.socket().getInputStream().readNBytes(3))
                            .asString()
                            .isEqualTo("GO\n");
                    peer.write(ByteBuffer.wrap("12,34\r\n".repeat(60).getBytes(UTF_8)));
                    running.awaitFrames(60 * connection);
                }
            }
            assertThat(List.copyOf(running.frames))
                    .hasSize(120)
                    .allMatch(frame -> Arrays.equals(frame, new double[] {12, 34}));
            assertThat(running.gaps).isNotEmpty();
        }
    }

    @Test
    void overUdpADatagramEndsALine() throws IOException {
        InetSocketAddress address;
        try (DatagramChannel free =
                DatagramChannel.open()
                        .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            address = (InetSocketAddress) free.getLocalAddress();
        }
        try (DatagramChannel board = DatagramChannel.open();
                SupervisedDevice running =
                        new SupervisedDevice(
                                device(new UdpLink(address), Clock.SYSTEM, ""), Clock.SYSTEM)) {
            while (running.frames.size() < 200) {
                board.send(ByteBuffer.wrap("12,34\n56,78".getBytes(UTF_8)), address);
                LockSupport.parkNanos(2 * Clock.MILLI);
            }
            assertThat(List.copyOf(running.frames).subList(0, 2))
                    .containsExactly(new double[] {12, 34}, new double[] {56, 78});
            assertThat(running.gaps).isEmpty();
        }
    }
}
