package dev.myogate.drivers.emit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    @TempDir Path folder;

    private static List<String> lines(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> i + "x".repeat(100)).toList();
    }

    private static List<String> drain(Spool spool) {
        List<String> all = new ArrayList<>();
        while (spool.waiting() > 0) {
            all.addAll(spool.next(50));
        }
        return all;
    }

    private static void store(Spool spool, List<String> lines) {
        lines.forEach(spool::add);
        spool.sync();
    }

    @Test
    void whatIsNotConfirmedComesAgainInOrderAfterARewindOrARestart() throws IOException {
        try (Spool spool = new Spool(folder, 1 << 20)) {
            store(spool, lines(0, 10));
            spool.next(10);
            spool.confirm(spool.position());
            store(spool, lines(10, 2000));
            assertThat(drain(spool)).isEqualTo(lines(10, 2000));
            spool.rewind();
            assertThat(spool.next(3)).isEqualTo(lines(10, 13));
        }
        Files.writeString(folder.resolve("v1-000000000099.jsonl"), "whole\ntor");
        try (Spool spool = new Spool(folder, 1 << 20)) {
            store(spool, lines(2000, 2005));
            assertThat(drain(spool))
                    .isEqualTo(
                            Stream.of(lines(10, 2000), List.of("whole"), lines(2000, 2005))
                                    .flatMap(List::stream)
                                    .toList());
            spool.confirm(spool.position());
            assertThat(spool.dropped()).isZero();
        }
        assertThat(folder).isDirectoryNotContaining("glob:**.jsonl");
    }

    @Test
    void aFullSpoolDropsTheOldestAndCountsThem() {
        try (Spool spool = new Spool(folder, 200_000)) {
            store(spool, lines(0, 5000));
            assertThat(spool.dropped()).isBetween(3000L, 4000L);
            assertThat(drain(spool)).isEqualTo(lines((int) spool.dropped(), 5000));
        }
    }

    @Test
    void withoutADiskLinesWaitInMemoryUntilItIsBack() throws IOException {
        Path blocked = Files.createFile(folder.resolve("in the way"));
        try (Spool spool = new Spool(blocked.resolve("spool"), 1 << 20)) {
            store(spool, lines(0, 1500));
            assertThat(drain(spool)).isEqualTo(lines(0, 1500));
            Files.delete(blocked);
            spool.sync();
        }
        try (Spool spool = new Spool(blocked.resolve("spool"), 1 << 20)) {
            assertThat(drain(spool)).isEqualTo(lines(0, 1500));
        }
    }
}
