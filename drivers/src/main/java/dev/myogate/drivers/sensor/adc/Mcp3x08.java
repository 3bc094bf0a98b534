package dev.myogate.drivers.sensor.adc;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Microchip's MCP3008 and MCP3208. They have no clock and no registers: a transfer is a conversion.
 */
public final class Mcp3x08 implements Chip {
    private static final int INPUTS = 8;
    private static final int TRANSFER_BYTES = 3;

    private final int bits;
    private final Buses.SpiPlace place;
    private final boolean differential;
    private final Selection selection;
    private final byte[] bytes = new byte[TRANSFER_BYTES];
    private Buses.@Nullable Spi spi;

    /** Takes 10 bits for the MCP3008, and 12 for the MCP3208. */
    public Mcp3x08(
            int bits, Buses.SpiPlace place, Wiring wiring, double rateHz, boolean differential) {
        this.bits = bits;
        this.place = place;
        this.differential = differential;
        selection = wiring.select(Converter.unsigned("ch", 0, INPUTS, 1, bits), rateHz);
    }

    /** Returns about how long a frame takes. */
    public double frameSeconds() {
        return selection.inputs().size() * place.seconds(TRANSFER_BYTES);
    }

    @Override
    public String name() {
        return (bits == 10 ? "mcp3008" : "mcp3208") + " on " + place.device();
    }

    @Override
    public Selection selection() {
        return selection;
    }

    @Override
    public void start(Buses buses, Waiter waiter) {
        spi = buses.spi(place, 0);
    }

    @Override
    public boolean read(int[] counts) {
        for (int input : selection.inputs()) {
            // A start bit, the mode and the input, placed so that the result ends the third byte.
            int command = ((differential ? 0x10 : 0x18) | input) << (bits + 2);
            bytes[0] = (byte) (command >> 16);
            bytes[1] = (byte) (command >> 8);
            bytes[2] = 0;
            requireNonNull(spi, "not started").transfer(bytes);
            int reply = (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF);
            if ((reply >> bits & 1) != 0) {
                throw new DeviceException(
                        "no chip answers: the bit before its result is not 0",
                        "check its power, and the DOUT and CS wires");
            }
            counts[input] = reply & ((1 << bits) - 1);
        }
        return true;
    }
}
