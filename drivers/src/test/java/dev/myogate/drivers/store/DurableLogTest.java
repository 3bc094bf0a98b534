package dev.myogate.drivers.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurableLogTest {
    @TempDir Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 9})
    void aFailureOfAnyOperationLosesAndDoublesNoLine(int failures) throws IOException {
        for (int first : IntStream.range(0, 14).toArray()) {
            Path place = folder.resolve("at" + first);
            FaultyDisk disk =
                    new FaultyDisk(operation -> operation >= first && operation < first + failures);
            StringBuilder expected = new StringBuilder("the,header,line\n");
            try (DurableLog log =
                    new DurableLog(
                            disk,
                            () -> Files.createDirectories(place),
                            "log.csv",
                            "the,header,line")) {
                for (int i = 0; i < 20; i++) {
                    String line = "this is line " + i + "\n";
                    expected.append(line);
                    log.write(line.getBytes(UTF_8));
                    if (log.commit()) {
                        assertThat(new String(disk.synced.get(place.resolve("log.csv")), UTF_8))
                                .as("failing from " + first)
                                .isEqualTo(expected.toString());
                    }
                }
                assertThat(log.storedLines()).isEqualTo(20);
            }
        }
    }

    @Test
    void aDeletedFileBeginsAgainWithItsHeader() throws IOException {
        try (DurableLog log = new DurableLog(new LocalDisk(), () -> folder, "log.csv", "header")) {
            log.write("one\n".getBytes(UTF_8));
            log.commit();
            Files.delete(folder.resolve("log.csv"));
            log.write("two\n".getBytes(UTF_8));
            assertThat(List.of(log.commit(), log.commit())).containsExactly(false, true);
        }
        assertThat(folder.resolve("log.csv")).hasContent("header\ntwo");
    }
}
