package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BdfLayoutTest {
    @ParameterizedTest
    @CsvSource({
        "2005-09-03T04:06:07, 0, 03-SEP-2005, 03.09.0504.06.07",
        "2026-12-31T23:59:50, 0, 31-DEC-2026, 31.12.2623.59.50",
        "2026-12-31T23:59:50, 10000, 01-JAN-2027, 01.01.2700.00.00",
        "1970-01-01T00:00:09, 0, X, 01.01.8500.00.00"
    })
    void theHeaderDatesItsFirstSample(LocalDateTime start, long first, String date, String stamp) {
        BdfLayout layout =
                new BdfLayout(new Simulator(Scenario.typical(1000, 1, 1)).format(), "run", start);
        String header = new String(layout.header(first, 1), US_ASCII);
        assertThat(header.substring(88, 168)).startsWith("Startdate " + date + " X X ");
        assertThat(header.substring(168, 184)).isEqualTo(stamp);
    }
}
