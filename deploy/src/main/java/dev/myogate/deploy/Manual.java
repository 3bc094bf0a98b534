package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the man page and the shell completion from the commands' own help, when the packages are
 * built. Picocli's man pages would need Asciidoctor, and a Ruby with it.
 */
public final class Manual {
    private static final String COMMANDS = ".\\\" COMMANDS\n";

    private Manual() {}

    /** Takes the folder that has their sources, and writes them there. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        CommandLine all = Main.allCommands();
        StringBuilder commands = new StringBuilder();
        all.getSubcommands().values().forEach(command -> describe(command, commands));
        compress(
                Files.readString(folder.resolve("myogate.1")).replace(COMMANDS, commands),
                folder.resolve("myogate.1.gz"));
        compress(Files.readString(folder.resolve("changelog")), folder.resolve("changelog.gz"));
        Files.writeString(
                folder.resolve("completion.bash"),
                AutoComplete.bash("myogate", all).replaceFirst("#!.*\n", ""));
    }

    private static void describe(CommandLine command, StringBuilder page) {
        CommandSpec spec = command.getCommandSpec();
        page.append(".SS ")
                .append(spec.qualifiedName())
                .append('\n')
                .append(text(spec.usageMessage().description()));
        for (ArgSpec argument : spec.positionalParameters()) {
            item(argument.paramLabel(), argument, page);
        }
        for (OptionSpec option : spec.options()) {
            if (!option.usageHelp()) {
                item(
                        option.longestName()
                                + (option.arity().max() > 0 ? " " + option.paramLabel() : ""),
                        option,
                        page);
            }
        }
        command.getSubcommands().values().forEach(inner -> describe(inner, page));
    }

    private static void item(String name, ArgSpec argument, StringBuilder page) {
        if (!argument.hidden()) {
            page.append(".TP\n.B ").append(text(name)).append(text(argument.description()));
        }
    }

    private static String text(String... lines) {
        return "\\&"
                + String.join(" ", lines)
                        .replace("\\", "\\e")
                        .replace("-", "\\-")
                        .replace('\n', ' ')
                + "\n";
    }

    /** Debian asks for the best compression, and for the header to say so. */
    private static void compress(String text, Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new BestGzip(bytes)) {
            zip.write(text.getBytes(UTF_8));
        }
        byte[] zipped = bytes.toByteArray();
        zipped[BestGzip.LEVEL_FLAG_AT] = BestGzip.BEST;
        Files.write(file, zipped);
    }

    private static final class BestGzip extends GZIPOutputStream {
        static final int LEVEL_FLAG_AT = 8;
        static final byte BEST = 2;

        BestGzip(OutputStream out) throws IOException {
            super(out);
            def.setLevel(Deflater.BEST_COMPRESSION);
        }
    }
}
