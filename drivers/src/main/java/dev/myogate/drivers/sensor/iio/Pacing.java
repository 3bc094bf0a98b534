package dev.myogate.drivers.sensor.iio;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes the kernel scan a converter at a rate.
 *
 * @param root that of the file system
 * @param trigger a trigger's name; empty to keep the device's own, or else make a timer
 */
record Pacing(Path root, String trigger, double rateHz) {
    private static final String OWN_TRIGGER = "myogate";
    private static final String TRIGGER = "trigger/current_trigger";

    void apply(Sysfs device, List<Integer> inputs) {
        setClock(device);
        inputs.forEach(input -> speedUp(device, "in_voltage" + input + "_sampling_frequency"));
    }

    private void setClock(Sysfs device) {
        if (device.has("current_timestamp_clock")) {
            device.write("current_timestamp_clock", "monotonic");
        }
        String rate = BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString();
        String current = device.read(TRIGGER);
        String wanted =
                !trigger.isEmpty()
                        ? trigger
                        : !current.isEmpty() ? current : device.has(TRIGGER) ? OWN_TRIGGER : "";
        Sysfs timer = wanted.isEmpty() ? device : findTrigger(wanted);
        if (timer.has("sampling_frequency")) {
            timer.write("sampling_frequency", rate);
        } else {
            Stream.of("sampling_frequency", "in_voltage_sampling_frequency")
                    .filter(device::has)
                    .limit(1)
                    .forEach(attribute -> device.write(attribute, rate));
        }
        if (!wanted.isEmpty() && !wanted.equals(current)) {
            device.write(TRIGGER, wanted);
        }
    }

    /** A converter that is slower than its trigger repeats itself, with no sign of it. */
    private void speedUp(Sysfs device, String attribute) {
        if (!(Decimals.parse(device.read(attribute)) < rateHz)) {
            return;
        }
        String available =
                device.read(
                        attribute + "_available",
                        "in_voltage_sampling_frequency_available",
                        "sampling_frequency_available");
        device.write(
                attribute,
                Arrays.stream(available.split(" ", -1))
                        .filter(each -> Decimals.parse(each) >= rateHz)
                        .max(Comparator.comparingDouble(Decimals::parse))
                        .orElseThrow(
                                () ->
                                        new DeviceException(
                                                "its converter is slower than source.rate",
                                                "lower the rate, or raise "
                                                        + device.folder().resolve(attribute))));
    }

    private Sysfs findTrigger(String wanted) {
        Path timers = root.resolve("sys/kernel/config/iio/triggers/hrtimer");
        if (wanted.equals(OWN_TRIGGER) && Files.isDirectory(timers)) {
            Quietly.close(() -> Files.createDirectories(timers.resolve(OWN_TRIGGER)));
        }
        return Sysfs.all(root, "trigger").stream()
                .filter(each -> each.read("name").equals(wanted))
                .findFirst()
                .orElseThrow(
                        () ->
                                new DeviceException(
                                        "there is no trigger " + quote(wanted),
                                        "run: sudo modprobe iio-trig-hrtimer; sudo mkdir "
                                                + timers.resolve("NAME")
                                                + ", and set source.trigger to NAME"));
    }
}
