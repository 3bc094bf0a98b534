package dev.myogate.drivers.sensor.discover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.ble.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FinderTest {
    private static final Target UART = new Target("UART", "", "", "uart-service");
    private static final Target NAMED = new Target("Named", "", "NPG", "");

    private static Sighting advertising(String name, String service) {
        return new Sighting(
                Attachment.BLE,
                name,
                Map.of("device", "00:11"),
                "",
                new Target.Seen("/", "00:11", name, List.of(service), true));
    }

    @Test
    void aSpecificProbeWinsOverAnEarlierFallback() {
        Map<String, List<Probe>> probes = new LinkedHashMap<>();
        probes.put(
                "general", List.of(Probe.ble(UART).asFallback().suggesting(Map.of("bits", 10L))));
        probes.put("special", List.of(Probe.ble(NAMED)));
        assertThat(
                        new Finder(probes)
                                .identify(
                                        List.of(
                                                advertising("NPG-1", "uart-service"),
                                                advertising("Feather", "uart-service"),
                                                advertising("Headphones", "audio"))))
                .containsExactly(
                        new Finder.Found("NPG-1", Map.of("type", "special", "device", "00:11")),
                        new Finder.Found(
                                "Feather",
                                Map.of("type", "general", "device", "00:11", "bits", 10L)));
    }
}
