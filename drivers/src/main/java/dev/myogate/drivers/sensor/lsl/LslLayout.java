package dev.myogate.drivers.sensor.lsl;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.link.lsl.LslChannel;
import dev.myogate.drivers.link.lsl.LslHeader;
import dev.myogate.drivers.link.lsl.LslHeader.LslValues;
import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a config says of a stream's channels. With the stream's description, it gives their names
 * and units, and how their values fit the 24 bits of a recording.
 *
 * @param rateHz the rate to expect, or NaN
 * @param unit in place of the stream's own; or empty
 * @param fullScales none, one for all channels, or one for each
 */
public record LslLayout(Wiring wiring, double rateHz, String unit, List<Double> fullScales) {
    private static final int MAX_STREAM_WIDTH = 4096, RECORDED_BITS = 24;

    /** Room for the electrodes' offset, which an amplifier without a high-pass filter passes on. */
    private static final Map<String, Double> USUAL_FULL_SCALES =
            Map.of("uV", 250_000.0, "mV", 250.0, "V", 0.25);

    /** Refuses a stream that is no signal, before anything is asked of it. */
    void requireSignal(LslHeader stream) {
        String cause;
        if (stream.values() == LslValues.STRING || stream.values() == LslValues.UNDEFINED) {
            cause = "holds texts, and not numbers";
        } else if (stream.rateHz() == 0) {
            cause = "has no regular rate, which the filters need";
        } else if (!(stream.rateHz() >= StreamFormat.MIN_RATE_HZ
                && stream.rateHz() <= StreamFormat.MAX_RATE_HZ)) {
            cause = "has a rate of " + stream.rateHz() + " Hz";
        } else if (stream.width() < 1 || stream.width() > MAX_STREAM_WIDTH) {
            cause = "has " + stream.width() + " channels";
        } else {
            return;
        }
        throw new InputException(
                wiring.place(),
                "the stream " + quote(stream.name()) + " " + cause,
                "name a stream of numbers with 1 to "
                        + MAX_STREAM_WIDTH
                        + " channels and a nominal rate from "
                        + (int) StreamFormat.MIN_RATE_HZ
                        + " to "
                        + (int) StreamFormat.MAX_RATE_HZ
                        + " Hz, or have its program state the rate");
    }

    /** Returns the format to expect of a stream that is not there yet, if the config tells it. */
    @Nullable StreamFormat expected() {
        int width = wiring.names().size();
        boolean sized =
                fullScales.isEmpty()
                        ? USUAL_FULL_SCALES.containsKey(LslChannel.symbolOf(unit))
                        : (fullScales.size() == 1 || fullScales.size() == width);
        if (width == 0 || Double.isNaN(rateHz) || !sized) {
            return null;
        }
        List<Channel> channels = new ArrayList<>();
        wiring.names().forEach(name -> channels.add(channel(channels.size(), name, "", 0)));
        return new StreamFormat(rateHz, channels);
    }

    Selection select(LslHeader stream, List<LslChannel> described) {
        List<Integer> inputs = inputs(described);
        if (inputs.size() > StreamFormat.MAX_CHANNELS) {
            throw refusal(
                    "inputs",
                    "the stream has " + inputs.size() + " channels",
                    "choose at most " + StreamFormat.MAX_CHANNELS);
        }
        if (fullScales.size() > 1 && fullScales.size() != inputs.size()) {
            throw refusal(
                    "full_scale",
                    "it lists " + fullScales.size() + " for " + inputs.size() + " channels",
                    "give one number, or one for each channel");
        }
        List<String> names = wiring.names().isEmpty() ? names(inputs, described) : wiring.names();
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            channels.add(
                    channel(
                            i,
                            names.get(i),
                            described.get(inputs.get(i)).unit(),
                            stream.values().integerBits()));
        }
        return new Selection(inputs, new StreamFormat(stream.rateHz(), channels));
    }

    /** An accelerometer or a counter beside the muscles would fire the detector. */
    private List<Integer> inputs(List<LslChannel> described) {
        int width = described.size();
        List<Integer> muscles =
                IntStream.range(0, width)
                        .filter(input -> described.get(input).type().equalsIgnoreCase("EMG"))
                        .boxed()
                        .toList();
        boolean leftOpen =
                wiring.inputs().isEmpty()
                        && (wiring.count() == 0 || wiring.count() == muscles.size());
        return (leftOpen && !muscles.isEmpty())
                ? muscles
                : wiring.choose(Converter.unsigned("ch", 1, width, width, RECORDED_BITS));
    }

    private static List<String> names(List<Integer> inputs, List<LslChannel> described) {
        List<String> labels =
                inputs.stream()
                        .map(input -> InputException.printable(described.get(input).label()))
                        .toList();
        return Channel.areUsableNames(labels)
                ? labels
                : inputs.stream().map(Channel::defaultName).toList();
    }

    private Channel channel(int index, String name, String streamUnit, int integerBits) {
        String ownUnit =
                unit.isEmpty() ? InputException.printable(streamUnit) : LslChannel.symbolOf(unit);
        boolean whole = integerBits > 0;
        double usual =
                whole
                        ? Math.scalb(1.0, Math.min(integerBits, RECORDED_BITS) - 1)
                        : USUAL_FULL_SCALES.getOrDefault(ownUnit, Double.NaN);
        double fullScale =
                fullScales.isEmpty()
                        ? usual
                        : fullScales.get(Math.min(index, fullScales.size() - 1));
        if (Double.isNaN(fullScale)) {
            throw refusal(
                    "full_scale",
                    "the channel "
                            + quote(name)
                            + (ownUnit.isEmpty() ? " has no unit" : " is in " + quote(ownUnit))
                            + ", so the size of its values is unknown",
                    "give their largest magnitude as full_scale; or, for a voltage, its unit, as in"
                            + " unit = \"uV\"");
        }
        // A power of two, so that rounding a binary number drops only its last bits.
        double step =
                Math.scalb(1.0, Math.getExponent(Math.nextDown(fullScale)) + 2 - RECORDED_BITS);
        return new Channel(
                name,
                (whole && ownUnit.isEmpty()) ? "count" : ownUnit,
                fullScale,
                new Scale(whole ? Math.max(1, step) : step, 0));
    }

    private InputException refusal(String key, String cause, String remedy) {
        return new InputException(wiring.place() + "." + key, cause, remedy);
    }
}
