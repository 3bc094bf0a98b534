package dev.myogate.runtime.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionFolderTest {
    @Test
    void aFolderThatTurnsOutToBeAnotherRunsIsNotMixedWith(@TempDir Path root) throws IOException {
        Path folder = root.resolve("stick");
        try (SessionFolder session = new SessionFolder(folder, "run = 1\n")) {
            Files.writeString(folder.resolve("events.csv"), "mine");
            assertThat(session.ready().resolve("events.csv")).hasContent("mine");

            Files.move(folder, root.resolve("unplugged"));
            Files.writeString(Files.createDirectory(folder).resolve("events.csv"), "theirs");
            Files.writeString(folder.resolve("session.toml"), "run = 2\n");
            assertThat(session.ready().resolve("events.csv")).doesNotExist();
            assertThat(folder.resolve("earlier-0001/events.csv")).hasContent("theirs");
            assertThat(Files.readString(folder.resolve("session.toml"))).endsWith("run = 1\n");
        }
    }
}
