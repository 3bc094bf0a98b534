package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the config says of a device's inputs. A number that it does not give is NaN.
 *
 * @param inputs their numbers as the device labels them; empty for the first ones
 * @param count how many; 0 if not given
 * @param names empty for the device's own
 * @param offsetVolts the voltage at the pin when there is no signal
 * @param place where the config says so, for messages
 */
public record Wiring(
        List<Integer> inputs,
        int count,
        List<String> names,
        double referenceVolts,
        double gain,
        double offsetVolts,
        boolean invert,
        String place) {

    /** Returns the chosen inputs, counted from 0. */
    public List<Integer> choose(Converter converter) {
        int last = converter.first() + converter.inputs() - 1;
        List<Integer> labels =
                !inputs.isEmpty()
                        ? inputs
                        : IntStream.range(0, count > 0 ? count : converter.usual())
                                .mapToObj(i -> converter.first() + i)
                                .toList();
        if (labels.stream().anyMatch(label -> label < converter.first() || label > last)
                || Set.copyOf(labels).size() < labels.size()) {
            throw new InputException(
                    place + (inputs.isEmpty() ? ".channels" : ".inputs"),
                    "the device has the inputs "
                            + converter.first()
                            + " to "
                            + last
                            + ", and "
                            + labels
                            + " are asked for",
                    "give each of them once at most");
        }
        if (count > 0 && count != labels.size()) {
            throw new InputException(
                    place + ".channels",
                    "there are " + count + " channels for " + labels.size() + " inputs",
                    "give as many of one as of the other");
        }
        return labels.stream().map(label -> label - converter.first()).toList();
    }

    public Selection select(Converter converter, double rateHz) {
        List<Integer> chosen = choose(converter);
        List<Channel> channels = new ArrayList<>();
        chosen.forEach(input -> channels.add(channel(converter, channels.size(), input)));
        return new Selection(chosen, new StreamFormat(rateHz, channels));
    }

    /**
     * Describes one channel: in counts, in millivolts at the pin, or in microvolts at the
     * electrodes.
     */
    public Channel channel(Converter converter, int index, int input) {
        String name =
                names.isEmpty()
                        ? converter.prefix() + (converter.first() + input)
                        : names.get(index);
        double voltsPerCount =
                Double.isNaN(referenceVolts)
                        ? converter.voltsPerCount()
                        : referenceVolts / converter.span();
        double amplification = Double.isNaN(gain) ? converter.gain() : gain;
        int sign = invert ? -1 : 1;
        if (Double.isNaN(voltsPerCount)) {
            if (!Double.isNaN(gain) || offsetVolts != 0) {
                throw new InputException(
                        place + ".reference",
                        "gain and offset need the converter's reference voltage",
                        "give it in volts, or leave them out to get counts");
            }
            return new Channel(name, "count", converter.span(), new Scale(sign, 0));
        }
        double perVolt = sign * (Double.isNaN(amplification) ? 1e3 : 1e6 / amplification);
        Scale scale =
                new Scale(
                        voltsPerCount * perVolt,
                        (0 - converter.zeroCount() * voltsPerCount - offsetVolts) * perVolt + 0.0);
        return new Channel(
                name,
                Double.isNaN(amplification) ? "mV" : "uV",
                Math.max(Math.abs(scale.value(0)), Math.abs(scale.value(converter.span()))),
                scale);
    }
}
