package dev.myogate.runtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyATerminalSeesItAndItIsErasedAtTheEnd(boolean terminal) {
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        try (Progress progress =
                new Progress("checking", new PrintStream(shown, true, UTF_8), terminal, 0)) {
            progress.accept(0.5);
        }
        assertThat(shown.toString(UTF_8))
                .isEqualTo(terminal ? "\r\033[Kchecking 50%\r\r\033[K" : "");
    }
}
