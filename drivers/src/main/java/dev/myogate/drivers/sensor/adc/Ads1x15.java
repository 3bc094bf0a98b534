package dev.myogate.drivers.sensor.adc;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * TI's ADS1115 and ADS1015. Each input gets a single shot at each deadline. One input at a rate too
 * high for that is converted continuously instead, and its latest result is read.
 */
public final class Ads1x15 implements Chip {
    public static final List<Double> RANGES_VOLTS =
            List.of(6.144, 4.096, 2.048, 1.024, 0.512, 0.256);

    private static final int RESULT = 0, CONFIG = 1;
    private static final int START = 0x8000,
            SINGLE_SHOT = 0x0100,
            FASTEST = 0x00E0,
            NO_ALERT = 0x0003;

    /** The chip's clock may be this much slow. */
    private static final double CLOCK_MARGIN = 1.1;

    /** A single shot's writes and reads, at 400 kHz. */
    private static final double BUS_SECONDS = 0.0005;

    /** The slowest conversion, which an earlier user may have left running. */
    private static final long SLOWEST_MILLIS = 140;

    private final int bits;
    private final int bus;
    private final int address;
    private final int rangeCode;
    private final boolean differential;
    private final Selection selection;
    private final Clock clock;
    private Buses.@Nullable I2c i2c;
    private long reads;

    /** Takes 16 bits for the ADS1115, and 12 for the ADS1015. */
    public Ads1x15(
            int bits,
            int bus,
            int address,
            double rangeVolts,
            boolean differential,
            Wiring wiring,
            double rateHz,
            Clock clock) {
        this.bits = bits;
        this.bus = bus;
        this.address = address;
        this.differential = differential;
        this.clock = clock;
        rangeCode = RANGES_VOLTS.indexOf(rangeVolts);
        int span = 1 << (bits - 1);
        selection =
                wiring.select(
                        new Converter(
                                differential ? "pair" : "A",
                                0,
                                4,
                                1,
                                span,
                                rangeVolts / span,
                                0,
                                Double.NaN),
                        rateHz);
    }

    private double conversionsHz() {
        return bits == 16 ? 860 : 3300;
    }

    private double singleShotHz() {
        return 1 / (selection.inputs().size() * (CLOCK_MARGIN / conversionsHz() + BUS_SECONDS));
    }

    /** Returns the highest rate for the chosen inputs. */
    public double maxRateHz() {
        return selection.inputs().size() == 1 ? conversionsHz() : singleShotHz();
    }

    private boolean isContinuous() {
        return selection.format().rateHz() > singleShotHz();
    }

    @Override
    public String name() {
        return String.format(
                Locale.ROOT,
                "%s at 0x%02X on i2c-%d",
                bits == 16 ? "ads1115" : "ads1015",
                address,
                bus);
    }

    @Override
    public Selection selection() {
        return selection;
    }

    private int config(int input) {
        return (differential ? input : 4 + input) << 12 | rangeCode << 9 | FASTEST | NO_ALERT;
    }

    @Override
    public void start(Buses buses, Waiter waiter) {
        i2c = buses.i2c(bus, address);
        int config = config(selection.inputs().get(0)) | (isContinuous() ? 0 : SINGLE_SHOT);
        i2c.write(CONFIG, config);
        // Until the running conversion and one more have ended, the result is another input's.
        waiter.pause(SLOWEST_MILLIS + 3);
        requireConfig(i2c.read(CONFIG), config);
    }

    private static void requireConfig(int found, int wanted) {
        if ((found & ~START) != wanted) {
            throw new DeviceException(
                    "the chip has lost its settings, or is another chip",
                    "check its supply, source.type and source.address");
        }
    }

    @Override
    public boolean read(int[] counts) {
        Buses.I2c chip = requireNonNull(i2c, "not started");
        for (int input : selection.inputs()) {
            if (!isContinuous()) {
                convert(chip, config(input) | SINGLE_SHOT);
            } else if (++reads % 256 == 0) {
                // After a dip in its supply the chip stops, and its result would stand still for
                // ever.
                requireConfig(chip.read(CONFIG), config(input));
            }
            counts[input] = (short) chip.read(RESULT) >> (16 - bits);
        }
        return true;
    }

    private void convert(Buses.I2c chip, int config) {
        chip.write(CONFIG, config | START);
        long nanos = (long) (1e9 / conversionsHz());
        clock.park(nanos);
        for (int looks = 0; looks < 100; looks++) {
            int found = chip.read(CONFIG);
            requireConfig(found, config);
            if ((found & START) != 0) {
                return;
            }
            clock.park(nanos / 10);
        }
        throw new DeviceException("a conversion does not end", "check the chip's supply");
    }

    @Override
    public void stop() {
        requireNonNull(i2c).write(CONFIG, config(0) | SINGLE_SHOT);
    }
}
