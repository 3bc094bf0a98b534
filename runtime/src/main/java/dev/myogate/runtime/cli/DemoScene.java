package dev.myogate.runtime.cli;

import dev.myogate.drivers.format.edf.BdfExport;
import dev.myogate.drivers.format.edf.BdfHeading;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.night.Trends;
import dev.myogate.runtime.study.ManifestEntries;
import dev.myogate.runtime.study.Participant;
import dev.myogate.runtime.study.StudyTrial;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Fills the demo's folder with a study, a past run and a night, all of them simulated. */
final class DemoScene {
    static final String STUDY_FILE = "study.toml";

    private static final String STUDY =
            """
            name = "Demo study"
            participants = ["P01", "P02"]
            muscle = [{channel = "ch1", name = "biceps", side = "left"}, {channel = "ch2", name = "triceps", side = "left"}]

            [[trial]]
            task = "mvc"
            instructions = "Bend your arm against the strap, as hard as you can, for three seconds."

            [[trial]]
            task = "lift"
            repeats = 3
            instructions = "Lift the cup, and put it down again."
            """;
    private static final String RUN = "demo";
    private static final int CHANNELS = 4,
            RATE_HZ = 1000,
            RUN_SECONDS = 15,
            NIGHT_MINUTES = 8 * 60,
            LOOKS_A_MINUTE = 20;

    private DemoScene() {}

    static void lay(Path folder) throws IOException {
        double now = System.currentTimeMillis() / 1000.0;
        Files.writeString(folder.resolve(STUDY_FILE), STUDY);
        Simulator simulator = new Simulator(Scenario.typical(RATE_HZ, CHANNELS, 2));
        layRun(folder, simulator, now - 24 * 3600);
        Files.write(folder.resolve(Trends.FILE), night(simulator.format().names(), now).encode());
    }

    private static void layRun(Path folder, Simulator simulator, double began) throws IOException {
        FrameReader frames =
                new FrameReader() {
                    private int left = RUN_SECONDS * RATE_HZ;

                    @Override
                    public StreamFormat format() {
                        return simulator.format();
                    }

                    @Override
                    public boolean read(double[] frame) {
                        return left-- > 0 && simulator.read(frame);
                    }

                    @Override
                    public void close() {}
                };
        BdfHeading heading =
                new BdfHeading(RUN, sample -> began + (double) sample / RATE_HZ, name -> false);
        try (FileChannel out =
                FileChannel.open(
                        folder.resolve(RawFiles.name(1)),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.WRITE)) {
            BdfExport.write(frames, List.of(), new BdfLayout(frames.format(), heading), out);
        }
        Files.write(
                folder.resolve("manifest-0001.jsonl"),
                List.of(
                        ManifestEntries.heading(RUN),
                        ManifestEntries.participant(new Participant("P01", Map.of())),
                        ManifestEntries.stream(frames.format()),
                        ManifestEntries.trial("P01", "lift", 1, RATE_HZ, 2L * RATE_HZ, "Simulated"),
                        ManifestEntries.trialEnd(
                                StudyTrial.name("P01", "lift", 1),
                                (RUN_SECONDS - 1L) * RATE_HZ,
                                null)));
    }

    /** Restless spells every hour and a half, a lead that was off for a while, and a lost link. */
    private static Trends night(List<String> names, double now) {
        Trends trends = new Trends();
        trends.follow(names);
        Random random = new Random(1);
        for (int minute = 0; minute < NIGHT_MINUTES; minute++) {
            double restless = 0.02 + 0.4 * Math.pow(Math.sin(Math.PI * minute / 90), 8);
            boolean receiving = minute < 300 || minute >= 312;
            for (int look = 0; look < LOOKS_A_MINUTE; look++) {
                trends.look(now - 60 * (NIGHT_MINUTES - minute), receiving);
                for (int channel = 0; receiving && channel < CHANNELS; channel++) {
                    boolean off = channel == 2 && minute >= 150 && minute < 185;
                    boolean active = !off && random.nextDouble() < restless / (1 + 0.5 * channel);
                    trends.see(
                            channel, active, off ? Quality.LEAD_OFF : Quality.GOOD, active ? 1 : 0);
                }
            }
        }
        return trends;
    }
}
