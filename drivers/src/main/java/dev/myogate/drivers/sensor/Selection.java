package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;

/**
 * The inputs that are read, and the stream that they make.
 *
 * @param inputs counted from 0, whatever the device's labels
 */
public record Selection(List<Integer> inputs, StreamFormat format) {}
