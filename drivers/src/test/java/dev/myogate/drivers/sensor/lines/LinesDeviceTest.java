package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.ScriptedLink;
import dev.myogate.drivers.SupervisedDevice;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.TcpLink;
import dev.myogate.drivers.link.UdpLink;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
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
        IntStream.range(0, 1200).forEach(i -> link.script.add(i % 100 == 0 ? "?\n" : ""));
        Source source = source(link);
        source.open(() -> false);
        source.stream(sink, link.script::isEmpty);
        assertThat(sink.lost).isGreaterThan(1000);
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
    void aRowCostsNoAllocation() {
        byte[] rows = "b:-1.25,a:512\r\na:513,b:nan\r\n".getBytes(UTF_8);
        Link link =
                new Link() {
                    private long sentAt = -1;

                    @Override
                    public String name() {
                        return "board";
                    }

                    @Override
                    public void connect(Waiter waiter) {}

                    @Override
                    public byte[] poll() {
                        boolean due = clock.now > sentAt;
                        sentAt = clock.now;
                        return due ? rows : NOTHING;
                    }

                    @Override
                    public void write(byte[] bytes) {}

                    @Override
                    public void disconnect() {}
                };
        long[] frames = {0};
        SampleSink counting =
                new SampleSink() {
                    @Override
                    public void frame(double[] values) {
                        frames[0]++;
                    }

                    @Override
                    public void gap(long count) {}

                    @Override
                    public void flush() {}
                };
        Source source = source(link);
        source.open(() -> false);
        source.stream(counting, () -> frames[0] > 1000);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        source.stream(counting, () -> frames[0] > 200_000);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }

    @Test
    void overTcpItGreetsTheBoardAtEachConnection() throws IOException {
        Clock impatient = FakeClock.impatient();
        try (ServerSocketChannel board =
                        ServerSocketChannel.open()
                                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                SupervisedDevice running =
                        new SupervisedDevice(
                                device(
                                        new TcpLink((InetSocketAddress) board.getLocalAddress()),
                                        impatient,
                                        "GO\n"),
                                impatient)) {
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
        LinesDevice device = device(new UdpLink(address), clock, "");
        try (DatagramChannel board = DatagramChannel.open();
                Source source = new Supervisor(device, clock)) {
            clock.onPark = () -> send(board, "12,34\n56,78", address);
            source.open(() -> false);
            source.stream(sink, () -> sink.items.size() >= 200);
        }
        assertThat(sink.items).startsWith("[12, 34]", "[56, 78]");
        assertThat(sink.lost).isZero();
    }

    private static void send(DatagramChannel board, String text, InetSocketAddress to) {
        try {
            board.send(ByteBuffer.wrap(text.getBytes(UTF_8)), to);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
