package dev.myogate.drivers.emit.actuator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import dev.myogate.drivers.support.DeviceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against Pi4J's own mock providers. */
class GpioActuatorTest {
    private DigitalOutput line;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLineStartsAtItsSafeLevelAndFollows(boolean activeLow) {
        Actuator actuator =
                GpioActuator.line(
                        () ->
                                new MockDigitalOutputProviderImpl() {
                                    @Override
                                    public DigitalOutput create(DigitalOutputConfig config) {
                                        line = super.create(config);
                                        return line;
                                    }
                                },
                        17,
                        activeLow);
        actuator.connect(0);
        assertThat(line.address()).isEqualTo(17);
        assertThat(line.isHigh()).isEqualTo(activeLow);
        actuator.set(1);
        assertThat(line.isHigh()).isEqualTo(!activeLow);
        actuator.disconnect();
    }

    @Test
    void aProviderThatCannotLoadIsAFaultWithARemedy() {
        Actuator actuator =
                GpioActuator.line(
                        () -> {
                            throw new UnsatisfiedLinkError("no gpiod");
                        },
                        17,
                        false);
        assertThatThrownBy(() -> actuator.connect(0))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("no gpiod");
    }
}
