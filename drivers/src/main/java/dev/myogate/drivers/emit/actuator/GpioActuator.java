package dev.myogate.drivers.emit.actuator;

import static java.util.Objects.requireNonNull;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.provider.Provider;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A GPIO line, through Pi4J. */
public final class GpioActuator implements Actuator {
    /** Opens the pin in a context at a level, and returns how to set it. */
    private interface Opener {
        DoubleConsumer open(Context context, double level);
    }

    private final Supplier<? extends Provider<?, ?, ?>> provider;
    private final Opener opener;
    private final String remedy;
    private @Nullable Context context;
    private @Nullable DoubleConsumer pin;
    private double present;

    private GpioActuator(
            Supplier<? extends Provider<?, ?, ?>> provider, Opener opener, String remedy) {
        this.provider = provider;
        this.opener = opener;
        this.remedy = remedy;
    }

    public static Actuator line(int pin, boolean activeLow) {
        return line(GpioDDigitalOutputProvider::newInstance, pin, activeLow);
    }

    static Actuator line(Supplier<DigitalOutputProvider> provider, int pin, boolean activeLow) {
        DoubleFunction<DigitalState> state =
                level -> (level >= 0.5) != activeLow ? DigitalState.HIGH : DigitalState.LOW;
        return new GpioActuator(
                provider,
                (context, first) -> {
                    DigitalOutput output =
                            context.dout()
                                    .create(
                                            DigitalOutput.newConfigBuilder(context)
                                                    .id("line")
                                                    .address(pin)
                                                    .initial(state.apply(first))
                                                    .build());
                    return level -> output.state(state.apply(level));
                },
                "on a Pi, join the group gpio and free the pin; on other boards, use pwm or a serial output");
    }

    @Override
    public void connect(double level) {
        attempt(
                () -> {
                    Context opened =
                            Pi4J.newContextBuilder()
                                    .noAutoDetect()
                                    .disableShutdownHook()
                                    .add(provider.get())
                                    .build();
                    context = opened;
                    pin = opener.open(opened, level);
                });
        present = level;
    }

    @Override
    public void set(double level) {
        if (level != present) {
            // A write that fails may still have reached the pin.
            present = Double.NaN;
            attempt(() -> requireNonNull(pin).accept(level));
            present = level;
        }
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException | LinkageError e) {
            throw new DeviceException("the pin cannot be driven (" + e.getMessage() + ")", remedy);
        }
    }

    @Override
    public void disconnect() {
        if (context != null) {
            Quietly.run(context::shutdown);
        }
        context = null;
        pin = null;
    }
}
