package dev.myogate.runtime.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KeysPageTest {
    private static final String REGENERATE =
            "mvn -q test -pl runtime -am -Dtest=KeysPageTest -Dsurefire.failIfNoSpecifiedTests=false -Dkeys.write";

    @Test
    void theReferencePageAgreesWithTheDeclarations() throws IOException {
        Path page = Path.of(System.getProperty("myogate.root"), "docs/keys.md");
        if (Boolean.getBoolean("keys.write")) {
            Files.writeString(page, KeysPage.text());
        }
        assertThat(page)
                .as("docs/keys.md is out of date. Write it again with:%n  %s%n", REGENERATE)
                .usingCharset(UTF_8)
                .hasContent(KeysPage.text());
    }
}
