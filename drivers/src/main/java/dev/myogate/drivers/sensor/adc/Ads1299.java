package dev.myogate.drivers.sensor.adc;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** TI's ADS1299: up to eight bipolar channels of 24 bits, sampled together on its own clock. */
public final class Ads1299 implements Chip {
    public static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);
    public static final List<Integer> RATES_HZ = List.of(16_000, 8000, 4000, 2000, 1000, 500, 250);

    private static final int RESET = 0x06,
            START = 0x08,
            STOP = 0x0A,
            STREAM = 0x10,
            END_STREAM = 0x11,
            READ_FRAME = 0x12,
            READ = 0x20,
            WRITE = 0x40;
    private static final int ID = 0x00,
            CONFIG1 = 0x01,
            CONFIG3 = 0x03,
            CH1SET = 0x05,
            BIAS_SENSP = 0x0D;
    private static final int EIGHT_CHANNEL_ID = 0x3E,
            REFERENCE_AND_BIAS = 0xEC,
            OFF_AND_SHORTED = 0x81;
    private static final int INPUTS = 8, FRAME_BYTES = 27;
    private static final double REFERENCE_VOLTS = 4.5;
    private static final long SETTLE_MILLIS = 150;

    private final Buses.SpiPlace place;
    private final int gain;
    private final boolean polled;
    private final Selection selection;
    private final byte[] frame;
    private Buses.@Nullable Spi spi;
    private long reads;

    /** Takes whether frames are asked for on the host's clock, for want of the data-ready line. */
    public Ads1299(Buses.SpiPlace place, Wiring wiring, int rateHz, int gain, boolean polled) {
        this.place = place;
        this.gain = gain;
        this.polled = polled;
        selection = wiring.select(converter(INPUTS, gain), rateHz);
        frame = new byte[FRAME_BYTES + (polled ? 1 : 0)];
    }

    public static Converter converter(int inputs, int gain) {
        return new Converter(
                "ch",
                1,
                inputs,
                inputs,
                Scale.MAX_COUNT,
                REFERENCE_VOLTS / Scale.MAX_COUNT,
                0,
                gain);
    }

    /** Returns about how long a frame takes, with the wake-up before it. */
    public double frameSeconds() {
        return place.seconds(frame.length) + 100e-6;
    }

    @Override
    public String name() {
        return "ads1299 on " + place.device();
    }

    @Override
    public Selection selection() {
        return selection;
    }

    @Override
    public void start(Buses buses, Waiter waiter) {
        spi = buses.spi(place, 1);
        send(RESET);
        waiter.pause(1);
        // It wakes from a reset streaming, and ignores registers until told to stop.
        send(END_STREAM);
        int id = send(READ | ID, 0, 0)[2] & 0xFF;
        if (id != EIGHT_CHANNEL_ID) {
            throw new DeviceException(
                    String.format(Locale.ROOT, "no ADS1299 answers: its ID reads %02X, not 3E", id),
                    "check its power and SPI wires, and hold RESET and PWDN high");
        }
        set(CONFIG3, REFERENCE_AND_BIAS);
        waiter.pause(SETTLE_MILLIS);
        set(CONFIG1, 0x90 | RATES_HZ.indexOf((int) selection.format().rateHz()));
        for (int input = 0; input < INPUTS; input++) {
            set(
                    CH1SET + input,
                    selection.inputs().contains(input)
                            ? GAINS.indexOf(gain) << 4
                            : OFF_AND_SHORTED);
        }
        int used = selection.inputs().stream().mapToInt(input -> 1 << input).sum();
        set(BIAS_SENSP, used);
        set(BIAS_SENSP + 1, used);
        if (!polled) {
            send(STREAM);
        }
        send(START);
        // The first conversion takes four periods.
        waiter.pause(1 + (long) (5000 / selection.format().rateHz()));
    }

    private void set(int register, int value) {
        send(WRITE | register, 0, value);
        // The lowest bit of CONFIG3 is a status.
        if (((send(READ | register, 0, 0)[2] ^ value) & (register == CONFIG3 ? 0xFE : 0xFF)) != 0) {
            throw new DeviceException(
                    "a register does not keep its value",
                    "shorten the SPI wires, or lower source.clock");
        }
    }

    private byte[] send(int... values) {
        byte[] bytes = new byte[values.length];
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) values[i]);
        requireNonNull(spi, "not started").transfer(bytes);
        return bytes;
    }

    @Override
    public boolean read(int[] counts) {
        if (polled
                && ++reads % 256 == 0
                && (send(READ | CONFIG3, 0, 0)[2] & 0xFE) != REFERENCE_AND_BIAS) {
            throw new DeviceException("the chip has lost its settings", "check its supply");
        }
        Arrays.fill(frame, (byte) 0);
        frame[0] = (byte) (polled ? READ_FRAME : 0);
        requireNonNull(spi, "not started").transfer(frame);
        int status = frame.length - FRAME_BYTES;
        for (int input = 0; input < INPUTS; input++) {
            int at = status + 3 + 3 * input;
            counts[input] = frame[at] << 16 | (frame[at + 1] & 0xFF) << 8 | (frame[at + 2] & 0xFF);
        }
        return (frame[status] & 0xF0) == 0xC0;
    }

    @Override
    public void stop() {
        send(STOP);
        send(END_STREAM);
    }
}
