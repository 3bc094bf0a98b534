package dev.myogate.drivers.emit.actuator;

import static dev.myogate.drivers.emit.actuator.Drive.SAFE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against plain files in the place of the kernel's. */
class PwmTest {
    @TempDir Path sysfs;
    private Path channel;
    private ServoDrive servo;
    private long now;

    @BeforeEach
    void exported() throws IOException {
        channel = Files.createDirectories(sysfs.resolve("pwmchip2/pwm1"));
        for (String file : new String[] {"period", "duty_cycle", "enable"}) {
            Files.writeString(channel.resolve(file), "0\n");
        }
        Files.writeString(channel.resolve("polarity"), "inversed\n");
    }

    private long read(String file) throws IOException {
        return Long.parseLong(Files.readString(channel.resolve(file)).strip());
    }

    private void connect(double safe, boolean bySpeed, boolean reversed) {
        servo =
                new ServoDrive(
                        new PwmChannel(sysfs, 2, 1, 50),
                        new ServoDrive.Travel(1000, 2000, 1200, safe, 1000, bySpeed, reversed));
        servo.connect();
    }

    /** Returns the pulse in microseconds, after so long at a level. */
    private long after(int millis, double level) throws IOException {
        for (int i = 0; i < millis; i += 10) {
            now += 10 * Clock.MILLI;
            servo.follow(new double[] {level}, now);
        }
        return read("duty_cycle") / 1000;
    }

    @Test
    void bySpeedItStaysAtRestAtAStallAndAcrossARestart() throws IOException {
        connect(Double.NaN, true, false);
        after(50, SAFE);
        assertThat(read("enable")).isZero();
        assertThat(after(10, 0)).isEqualTo(1200);
        assertThat(read("period")).isEqualTo(20_000_000);
        assertThat(channel.resolve("polarity")).hasContent("normal");
        assertThat(after(400, 0.5)).isEqualTo(1400);
        assertThat(after(400, 0)).isEqualTo(1400);
        assertThat(after(400, SAFE)).isEqualTo(1400);
        assertThat(after(2000, 1)).isEqualTo(2000);
        assertThat(after(100, -1)).isEqualTo(1900);
        servo.disconnect();
        assertThat(read("enable")).isOne();
        connect(Double.NaN, true, false);
        assertThat(after(100, 0)).isEqualTo(1900);
    }

    @Test
    void byPositionItReturnsAndASafePulseComesAtOnce() throws IOException {
        connect(1500, false, true);
        assertThat(read("duty_cycle")).isEqualTo(1_500_000);
        assertThat(after(1000, 0)).isEqualTo(1200);
        assertThat(after(100, -0.5)).isEqualTo(1300);
        assertThat(after(1000, -0.5)).isEqualTo(1600);
        assertThat(after(1000, 0.5)).isEqualTo(1100);
        assertThat(after(10, SAFE)).isEqualTo(1500);
    }

    @Test
    void noLevelTakesItPastItsLimitsOrItsSlewRate() throws IOException {
        Random random = new Random(1);
        connect(Double.NaN, false, false);
        long before = after(10, 0);
        for (int i = 0; i < 600; i++) {
            long width = after(10, i % 7 == 0 ? SAFE : (i < 300 ? 1 : -1) * random.nextDouble());
            assertThat(width).isBetween(1000L, 2000L).isBetween(before - 10, before + 10);
            before = width;
        }
    }

    @Test
    void anActiveLowLoadIsNeverSwitchedOffIntoFullDrive() throws IOException {
        Drive drive = new LevelDrive(new PwmChannel(sysfs, 2, 1, 1000).byDutyCycle(true), 0);
        drive.connect();
        assertThat(read("duty_cycle")).isEqualTo(1_000_000);
        assertThat(read("enable")).isOne();
        Files.delete(channel.resolve("enable"));
        drive.follow(new double[] {0.37}, 0);
        assertThat(read("duty_cycle")).isEqualTo(630_000);
        drive.follow(new double[] {SAFE}, 1);
        drive.disconnect();
        assertThat(read("duty_cycle")).isEqualTo(1_000_000);
    }

    @Test
    void aChannelIsExportedAndOneThatNeverAppearsIsAFault() throws IOException {
        Path export = Files.createFile(sysfs.resolve("pwmchip2/export"));
        assertThatThrownBy(() -> new PwmChannel(sysfs, 2, 3, 50).open())
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("pwm3");
        assertThat(export).hasContent("3");
    }
}
