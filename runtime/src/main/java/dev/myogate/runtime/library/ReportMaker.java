package dev.myogate.runtime.library;

import static dev.myogate.drivers.support.InputException.printable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.report.analysis.Analysis;
import dev.myogate.runtime.report.analysis.AnalysisInput;
import dev.myogate.runtime.report.analysis.AnalysisOptions;
import dev.myogate.runtime.study.RunRange;
import dev.myogate.runtime.worker.Workers;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tinylog.Logger;

/**
 * The process that makes one report for a {@link ReportQueue}, and tells it on stdout how that
 * goes.
 */
public final class ReportMaker {
    /** Before a percentage; and before why it failed, which is nothing if it did not. */
    static final String PROGRESS = "progress ", ENDED = "ended ";

    private final PrintStream out =
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    private int percent;

    private ReportMaker() {}

    /**
     * Takes the run as FOLDER/NAME, its title, its session or an empty string, and the results'
     * folder.
     */
    public static void main(String[] args) {
        new Workers(Clock.SYSTEM).once("parent", ReportMaker::endWithTheGateway);
        try {
            Files.writeString(Path.of("/proc/self/oom_score_adj"), "1000");
        } catch (IOException e) {
            Logger.debug("when memory is short, the kernel may end the gateway before its report");
        }
        ReportMaker maker = new ReportMaker();
        String why = "";
        try {
            maker.make(Path.of(args[0]), args[1], args[2], Path.of(args[3]));
        } catch (InputException e) {
            why = e.getMessage() + "; " + e.remedy();
        } catch (OutOfMemoryError e) {
            why =
                    "the run is too large for the gateway's memory; download it, and process it on a computer";
        } catch (RuntimeException e) {
            why = e + "; download the run, and process it on a computer";
        }
        maker.out.println(ENDED + printable(why));
    }

    /** The gateway's end of this pipe closes however it ends. */
    private static void endWithTheGateway() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            Logger.debug("the gateway has gone: {}", e.getMessage());
        }
        System.exit(1);
    }

    private void make(Path path, String title, String session, Path results) {
        RunRange range = RunRange.named(path);
        AnalysisInput input =
                RunInput.of(range.run(), title, path, reading -> range.open(reading, path));
        AnalysisOptions options =
                AnalysisOptions.of(
                        name ->
                                session.isEmpty()
                                        ? Config.defaults(name)
                                        : Config.load(Path.of(session)),
                        AnalysisOptions.AnalysisSwitch.NO_SIGNAL);
        Analysis.run(input, options, results, this::advance);
    }

    private void advance(double share) {
        int reached = (int) (99 * share);
        if (reached > percent) {
            percent = reached;
            out.println(PROGRESS + percent);
        }
    }
}
