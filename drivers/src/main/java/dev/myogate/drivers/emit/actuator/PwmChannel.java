package dev.myogate.drivers.emit.actuator;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A hardware PWM channel, through the kernel's sysfs files. Once it runs, only its pulse width is
 * written, and it is left running: a channel that is switched off, even between two widths, gives
 * full drive to an active-low load and lets a servo go limp.
 */
public final class PwmChannel {
    public static final Path SYSFS = Path.of("/sys/class/pwm");

    /** How long udev may take to hand over a new channel's files. */
    private static final long UDEV_MILLIS = 1000;

    private static final long UNKNOWN = -1;

    private final Path chip;
    private final int number;
    private final Path channel;
    private final long periodNanos;
    private long pulseNanos = UNKNOWN;
    private boolean running;

    public PwmChannel(Path sysfs, int chipNumber, int number, int frequencyHz) {
        chip = sysfs.resolve("pwmchip" + chipNumber);
        this.number = number;
        channel = chip.resolve("pwm" + number);
        periodNanos = Math.round(1e9 / frequencyHz);
    }

    /** Sets it up, and returns the pulse width in nanoseconds that it gives already, or 0. */
    long open() {
        pulseNanos = UNKNOWN;
        try {
            if (!Files.exists(channel)) {
                write(chip.resolve("export"), Integer.toString(number));
                new Waiter(Clock.SYSTEM, () -> false).until(this::isHandedOver, UDEV_MILLIS);
            }
            running = read("enable").equals("1");
            long pulse = Long.parseLong(read("duty_cycle"));
            if (Long.parseLong(read("period")) != periodNanos) {
                // The kernel refuses a period that is shorter than the pulse.
                if (pulse > periodNanos) {
                    write(channel.resolve("duty_cycle"), "0");
                }
                write(channel.resolve("period"), Long.toString(periodNanos));
                pulse = 0;
            }
            if (Files.exists(channel.resolve("polarity")) && !read("polarity").equals("normal")) {
                write(channel.resolve("enable"), "0");
                write(channel.resolve("polarity"), "normal");
                running = false;
            }
            return running ? pulse : 0;
        } catch (IOException | NumberFormatException e) {
            throw failed(e);
        }
    }

    private boolean isHandedOver() {
        return Files.isWritable(channel.resolve("period"))
                && Files.isWritable(channel.resolve("duty_cycle"))
                && Files.isWritable(channel.resolve("enable"));
    }

    /** Gives pulses of this width from now on. */
    void pulse(long nanos) {
        if (nanos == pulseNanos) {
            return;
        }
        pulseNanos = UNKNOWN;
        try {
            write(channel.resolve("duty_cycle"), Long.toString(nanos));
            if (!running) {
                write(channel.resolve("enable"), "1");
                running = true;
            }
        } catch (IOException e) {
            throw failed(e);
        }
        pulseNanos = nanos;
    }

    /** Returns it as an actuator whose level is the duty cycle. */
    public Actuator byDutyCycle(boolean activeLow) {
        return new Actuator() {
            @Override
            public void connect(double level) {
                open();
                set(level);
            }

            @Override
            public void set(double level) {
                pulse(Math.round((double) periodNanos * (activeLow ? 1 - level : level)));
            }

            @Override
            public void disconnect() {}
        };
    }

    private String read(String name) throws IOException {
        return Files.readString(channel.resolve(name)).strip();
    }

    private static void write(Path file, String text) throws IOException {
        Files.writeString(
                file, text, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    private DeviceException failed(Exception cause) {
        return cause instanceof AccessDeniedException denied
                ? DeviceException.denied(Path.of(String.valueOf(denied.getFile())), "myogate")
                : new DeviceException(
                        "the PWM channel cannot be driven (" + cause.getMessage() + ")",
                        "enable PWM (dtoverlay=pwm on a Pi, jetson-io on a Jetson), and check chip and pwm against /sys/class/pwm");
    }
}
