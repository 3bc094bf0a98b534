package dev.myogate.runtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.system.JournalWriter;
import dev.myogate.models.model.ModelException;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.gateway.TerminalView;
import dev.myogate.runtime.worker.QueuedStream;
import dev.myogate.runtime.worker.Workers;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.tinylog.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. Exit 0 is success, 2 a mistake in arguments, config or input, 1 anything else.
 */
@Command(
        name = "myogate",
        description = "Turns muscle signals into a clean envelope and activation events.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:",
            "  myogate demo",
            "%nEach command has its own --help, with an example."
        })
public final class Main {
    static final int FAILED = 1;
    static final int MISTAKE = 2;

    private static final List<Class<?>> COMMANDS =
            List.of(
                    DemoCommand.class,
                    RunCommand.class,
                    AccessCommand.class,
                    StudyCommand.class,
                    RunsCommand.class,
                    ProcessCommand.class,
                    FeaturesCommand.class,
                    InspectCommand.class,
                    ConvertCommand.class,
                    ExportCommand.class,
                    CheckCommand.class,
                    BenchCommand.class,
                    DevicesCommand.class,
                    EmulateCommand.class,
                    TuneCommand.class,
                    TrainCommand.class,
                    CalibrateCommand.class,
                    AdaptCommand.class,
                    EvaluateCommand.class,
                    CompareCommand.class,
                    PredictCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    final OutputStream stdout;
    final StdoutReader reader;

    final Workers workers;

    private Main(OutputStream stdout, StdoutReader reader, Workers workers) {
        this.workers = workers;
        this.stdout = stdout;
        this.reader = reader;
    }

    public static void main(String[] args) {
        JournalWriter.useIfConnected();
        // Setting up the logger is a tenth of a start, and another core can do it meanwhile.
        new Thread(Logger::isInfoEnabled, "warm-up").start();
        // Picocli would load these at every start, and no flag takes them.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        Main main =
                new Main(
                        new FileOutputStream(FileDescriptor.out),
                        Terminal.readerOf(Terminal.STDOUT),
                        new Workers(Clock.SYSTEM));
        boolean live = args.length > 0 && (args[0].equals("run") || args[0].equals("demo"));
        System.exit(
                live ? main.executeWithoutWaitingForStderr(args) : main.execute(System.err, args));
    }

    /** A gateway must go on when nobody reads its messages, whichever thread or library has one. */
    private int executeWithoutWaitingForStderr(String... args) {
        boolean overBars =
                reader == StdoutReader.TERMINAL
                        && Terminal.readerOf(Terminal.STDERR) == StdoutReader.TERMINAL;
        PrintStream direct = System.err;
        try (QueuedStream queue =
                new QueuedStream(
                        "stderr",
                        new FileOutputStream(FileDescriptor.err),
                        overBars ? TerminalView.ERASE_BELOW : "",
                        workers)) {
            System.setErr(new PrintStream(queue, false, Charset.defaultCharset()));
            return execute(System.err, args);
        } finally {
            System.setErr(direct);
        }
    }

    /** Returns every command and its help, for the manual. */
    public static CommandLine allCommands() {
        return new Main(
                        OutputStream.nullOutputStream(),
                        StdoutReader.PIPE,
                        new Workers(Clock.SYSTEM))
                .commandLine("");
    }

    /**
     * Describing a command costs time and memory, so one that is asked for by name is the only one.
     */
    private CommandLine commandLine(String name) {
        CommandLine line = new CommandLine(this);
        for (Class<?> command : COMMANDS) {
            if (name.equals(
                    command.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT))) {
                return line.addSubcommand(command);
            }
        }
        COMMANDS.forEach(line::addSubcommand);
        return line;
    }

    static int run(OutputStream stdout, StdoutReader reader, PrintStream stderr, String... args) {
        return new Main(stdout, reader, new Workers(Clock.SYSTEM)).execute(stderr, args);
    }

    private int execute(PrintStream stderr, String... args) {
        CommandLine line =
                commandLine(args.length == 0 ? "" : args[0])
                        .setOut(new PrintWriter(new OutputStreamWriter(stdout, UTF_8), true))
                        .setColorScheme(
                                Help.defaultColorScheme(
                                        reader == StdoutReader.TERMINAL
                                                ? Help.Ansi.ON
                                                : Help.Ansi.OFF))
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .setExpandAtFiles(false)
                        .setParameterExceptionHandler((e, given) -> misused(e, stderr))
                        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, stderr));
        line.getCommandSpec()
                .version(
                        "myogate "
                                + Objects.requireNonNullElse(
                                        Main.class.getPackage().getImplementationVersion(),
                                        "(unpackaged)"));
        if (args.length == 0) {
            line.usage(stderr);
            return MISTAKE;
        }
        return line.execute(args);
    }

    private static int misused(ParameterException e, PrintStream stderr) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        List<String> near =
                e instanceof UnmatchedArgumentException unmatched
                        ? unmatched.getSuggestions()
                        : List.of();
        String guess = near.isEmpty() ? "see " : "did you mean " + near.get(0) + "? See ";
        explain(command + ": " + e.getMessage(), guess + command + " --help", stderr);
        return MISTAKE;
    }

    private static int failed(Exception e, PrintStream stderr) {
        if (e instanceof InputException input) {
            explain(input.place() + ": " + input.getMessage(), input.remedy(), stderr);
            return MISTAKE;
        }
        if (e instanceof ModelException model) {
            explain("myogate: " + model.getMessage(), model.remedy(), stderr);
            return MISTAKE;
        }
        if (e instanceof UncheckedIOException) {
            explain(
                    String.valueOf(e.getMessage()),
                    "check that the disk has room, or that the reader is still there",
                    stderr);
        } else {
            stderr.println(
                    "myogate: this is a fault in myogate; please report it with these lines");
            e.printStackTrace(stderr);
        }
        return FAILED;
    }

    private static void explain(String cause, String remedy, PrintStream stderr) {
        stderr.println(
                InputException.printable(cause) + "\n  fix: " + InputException.printable(remedy));
    }
}
