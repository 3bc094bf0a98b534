package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.deploy.Browser.Device;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A study on two sensors, from its first participant to its files. */
@Timeout(300)
class StudyPageIT {
    private static final String CONFIG =
            """
            study = "study.toml"
            source = [
              {name = "leg", type = "simulator", channels = 2, rate = 500},
              {name = "arm", type = "lines", port = "board", rate = 500, bits = 12, channels = ["ch1"]},
            ]
            [detector]
            """;
    private static final String STUDY =
            """
            name = "Rising from a chair"
            participants = ["P01", "P02"]
            muscle = [{channel = "leg.ch1", name = "vastus lateralis", side = "left"}]
            trial = [{task = "sit to stand", repeats = 2, instructions = "Cross your arms and stand up."}]
            """;
    private static final String BICEPS = "Right biceps <b>";

    @TempDir Path folder;

    @BeforeEach
    void requireChromium() {
        Product.requireProgram("chromedriver");
    }

    @ParameterizedTest
    @EnumSource
    void aStudyIsRecorded(Device device) throws Exception {
        Files.writeString(folder.resolve("study.toml"), STUDY);
        try (CuedPerson person = new CuedPerson(folder.resolve("board"));
                Bedside gateway = new Bedside(folder, CONFIG);
                Browser page = new Browser(device, gateway.address + "#/record")) {
            page.awaitText("#worst", "Waiting for the sensor “arm”");
            person.keepTime();
            choosesAParticipant(page);
            measuresAMaximum(page, person);
            runsATrial(gateway, page);
            trainsAgainstATarget(page, person);
            pausesAndLosesASensor(page, person);
            lendsItsClock(gateway, page);

            gateway.fallSilent();
            page.awaitText("#worst", "No answer from the gateway");
            page.awaitText("#kept", "goes on without this page");
            gateway.comeBack();
            page.awaitText("#recording[data-tone=good]", "Recording");
            gateway.restartUnder(page);
            page.press("Choose a participant");
            page.conclude("P01");
            page.awaitText("#next", "next, 2 of 2");
            page.awaitText("#trials", "tripped <i>once");
            page.awaitText("#muscles", BICEPS + "\narm.ch1 · maximum");
            page.awaitText("#muscles", "Left vastus lateralis");
            fetchesTheEarlierRun(page);
        }
    }

    private void fetchesTheEarlierRun(Browser page) throws Exception {
        page.press("Library");
        page.awaitText("#runs", "This run");
        page.inspect("library");
        page.type("Find a participant or a task", "p01 stand");
        page.await("one run is left", () -> !page.text("#runs").contains("This run"));
        page.press(page.text("#runs strong"));
        page.awaitText("#events", "<b>grip");
        page.press("Make the report");
        page.press("Sit to stand 1");
        page.press("Discard this trial");
        page.conclude("Save");
        page.awaitText("#trials", "Discarded");
        try (ZipFile all =
                new ZipFile(
                        page.download("Download everything", folder.resolve("phone")).toFile())) {
            assertThat(all.stream().map(ZipEntry::getName))
                    .anyMatch(name -> name.matches(".*P01.*\\.bdf"))
                    .anyMatch(name -> name.endsWith("events.csv"));
        }
        page.visit("Open the report", "canvas");
        page.inspect("run");
    }

    private static void choosesAParticipant(Browser page) throws Exception {
        page.awaitText("#next", "Rising from a chair");
        page.press("Choose a participant");
        page.type("Code", "Jo Smith");
        page.press("Choose");
        page.awaitText("dialog [data-tone=bad]", "never a name");
        page.inspect("participant");
        page.conclude("P01");
        page.awaitText("#next", "Cross your arms");
        assertThat(List.of("#participant", "#trial", "#marker")).allMatch(page::isInSight);
    }

    private static void measuresAMaximum(Browser page, CuedPerson person) throws Exception {
        page.press("arm.ch1");
        page.type("Muscle", "biceps <b>");
        page.press("Right");
        page.type("Where the electrodes are (optional)", "on the belly");
        page.conclude("Save");
        page.press("Measure " + BICEPS);
        page.awaitText("#next", "Contract as hard as you can");
        person.squeeze(true);
        page.awaitText("#next", "0:02");
        page.awaitText("#muscles", "strongest so far");
        page.press("End trial");
        person.squeeze(false);
        page.awaitText("#muscles li:last-child", "%");
    }

    private static void runsATrial(Bedside gateway, Browser page) throws Exception {
        page.hesitate();
        page.press("Start sit to stand", 2);
        page.press("Add a note");
        page.type("Notes", "tripped <i>once");
        page.conclude("Save");
        page.awaitText("#trials", "under way · tripped <i>once");
        page.inspect("record");

        page.press("Watch");
        page.awaitText("[title='arm.ch1']", "% MVC");
        page.inspect("watch");
        page.press("arm.ch1");
        page.awaitText("main", "on the belly");
        marks(gateway, page);
        page.press("End trial");
        page.control("Start sit to stand");
        page.inspect("channel");
    }

    private static void marks(Bedside gateway, Browser page) throws Exception {
        page.press("Mark");
        page.awaitText(".dock", "Type what happened");
        String longest = "é".repeat(96) + "x";
        page.type("Marker", longest + "x");
        page.press("Mark");
        page.awaitText(".dock [data-tone=bad]", "Too long by 1 byte");
        assertThat(Ports.http(gateway.port, "POST /marker", longest + "x"))
                .startsWith("HTTP/1.1 400");
        for (String text : List.of(longest, "<b>grip")) {
            page.type("Marker", text);
            page.press("Mark", 2);
            page.awaitText(".dock [data-tone=good]", "Marked: " + text);
            page.awaitText("#markers", text);
        }
        assertThat(
                        gateway.events()
                                .lines()
                                .filter(row -> row.contains(",marker,"))
                                .map(row -> row.split(",", -1)[4]))
                .containsExactly(longest, "<b>grip");
    }

    private static void trainsAgainstATarget(Browser page, CuedPerson person) throws Exception {
        page.press("Biofeedback");
        page.awaitText("#verdict", "Set a target");
        page.type("Target, %", "50");
        page.awaitText("#verdict", "Stronger");
        person.squeeze(true);
        page.awaitText("#verdict", "On target");
        page.inspect("feedback");
        page.press("Stay below it");
        page.awaitText("#verdict", "Relax");
        person.squeeze(false);
    }

    private static void pausesAndLosesASensor(Browser page, CuedPerson person) throws Exception {
        page.press("Watch");
        person.pause(true);
        page.awaitText("#worst", "The sensor “arm” is lost");
        page.awaitText("#channels > :last-child .source", "Lost");
        page.awaitText("#channels > :first-child .source", "Connected");
        page.photograph("one-lost");
        person.pause(false);

        page.press("Record");
        page.press("Pause");
        page.awaitText("dialog", "Events, such as activations, are still stored");
        page.conclude("Pause recording");
        page.awaitText("#recording", "Paused");
        page.awaitText("#kept", "The signal and markers are not kept");
        page.type("Marker", "unkept");
        page.press("Mark");
        page.awaitText(".dock [data-tone=bad]", "which is stopped");
        page.press("Resume");
        page.awaitText("#recording[data-tone=good]", "Recording");
    }

    /** A machine whose clock follows a time server needs no other. */
    private static void lendsItsClock(Bedside gateway, Browser page) throws Exception {
        if (page.text("#clock").contains("not checked")) {
            page.press("Use this device's time");
            page.awaitText("#clock", "Set by this device");
        }
        assertThat(Ports.http(gateway.port, "GET /status", "")).contains("\"trusted\":true");
    }
}
