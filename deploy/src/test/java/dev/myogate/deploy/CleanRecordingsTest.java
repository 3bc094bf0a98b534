package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.learn.IndexRow;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.report.analysis.RunLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CleanRecordingsTest {
    @Test
    void laboratoryRecordingsRaiseNoLastingAlarmButForKnownHum() {
        Path index = Product.ROOT.resolve("../shared/data/clean/index.csv");
        Product.require(Files.exists(index), "../shared/data/clean");
        List<String> alarms = new ArrayList<>();
        for (IndexRow listing : IndexRow.read(index, Double.NaN)) {
            try (Recording recording = listing.open(ReadOptions.of(Double.NaN))) {
                Plan plan = Config.parse("", "test").plan(listing.rateHz());
                RunLog report = new RunLog(plan, recording.format(), recording.summary().samples());
                new Pipeline(plan, recording.format(), report).runThrough(recording);
                report.cautions()
                        .forEach(
                                warning ->
                                        alarms.add(
                                                listing.file().getFileName()
                                                        + " "
                                                        + warning.cause()));
            }
        }
        assertThat(alarms)
                .isNotEmpty()
                .allMatch(
                        alarm ->
                                alarm.matches(
                                        "(?s)(N1_sitting|N1_standing|N10_standing)\\..*mains hum.*"));
    }
}
