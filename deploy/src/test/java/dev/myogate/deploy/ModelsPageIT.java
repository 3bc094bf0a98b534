package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.deploy.Browser.Device;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A person who drives a hand: a calibration, practice, and the saved models. */
@Timeout(180)
class ModelsPageIT {
    private static final String CONFIG =
            """
            source = {type = "lines", port = "board", rate = 500, bits = 12}
            control = [{name = "grip", when = "held"}]
            output = [{type = "servo", control = "grip", by = "position", pwm = 0}]
            [detector]
            """;
    private static final String GESTURES = "Gestures, with commas between";

    @TempDir Path folder;

    @BeforeEach
    void requireChromium() {
        Product.requireProgram("chromedriver");
    }

    @ParameterizedTest
    @EnumSource
    void aPersonCalibratesPractisesAndKeepsTheModel(Device device) throws Exception {
        try (CuedPerson person = new CuedPerson(folder.resolve("board"));
                Bedside gateway = new Bedside(folder, CONFIG, "--dry-run");
                Browser page = new Browser(device, gateway.address + "#/models")) {
            page.awaitText("#worst", "Waiting for the sensor");
            person.follow(gateway.port);
            disarmsAndArms(page);
            calibrates(page, person);
            practises(page, person);

            gateway.restartUnder(page);
            page.awaitText("#running", "Calibration 1");
            page.press("Recalibrate quickly");
            page.press("Use this model");
            page.awaitText("#use", "This model is in use");
            assertThat(page.text("#running")).doesNotContain("Calibration 1");
            Path model = exchangesFiles(page);

            Files.writeString(model, "damaged");
            gateway.restartUnder(page);
            page.awaitText("#worst", "A choice was undone");
            page.press("A choice was undone");
            page.awaitText("#undone", "mine");
            page.inspect("undone");
            page.press("I understand");
            page.await("it is forgotten", () -> !page.text("#worst").contains("undone"));
        }
    }

    private static void disarmsAndArms(Browser page) throws Exception {
        page.awaitText("#outputs", "grip\n0");
        page.press("Disarm", 2);
        page.awaitText("#armed", "Disarmed, dry run");
        page.awaitText("#outputs", "grip\nsafe");
        page.press("Arm");
        page.awaitText("#armed", "Armed, dry run");
    }

    private static void calibrates(Browser page, CuedPerson person) throws Exception {
        page.type(GESTURES, "rest");
        page.press("Start");
        page.awaitText(".card:has(#gestures) [data-tone=bad]", "cannot be used");
        page.type(GESTURES, "squeeze,");
        page.press("Start");
        page.awaitText("#cue", "Now squeeze");
        page.inspect("cue");
        page.control("Use this model");

        person.pause(true);
        page.press("Start");
        page.awaitText("#worst", "The sensor is lost");
        page.awaitText("#cue", "Wait");
        page.press("Cancel");
        person.pause(false);
        page.awaitText("#outcome", "Cancelled");
        assertThat(page.text("#verdict")).contains("Cross-validated accuracy is");
        page.press("Use this model");
        page.awaitText("#use", "This model is in use");
        page.awaitText("#running", "rest, squeeze");
        page.inspect("models");
    }

    private static void practises(Browser page, CuedPerson person) throws Exception {
        page.press("Practise");
        page.press("Prompt me");
        page.await(
                "the round is over",
                () -> {
                    person.squeeze(page.text("#gesture").equals("Now squeeze"));
                    return !page.text("#score").isEmpty();
                });
        person.squeeze(false);
        assertThat(page.text("#score")).isEqualTo("3 of 3 were recognised.");
        page.inspect("practice");
        page.press("Back");
    }

    /** Returns where the gateway keeps the model that was uploaded and chosen. */
    private Path exchangesFiles(Browser page) throws Exception {
        page.press("Profile");
        page.upload(
                "Upload a profile", Product.ROOT.resolve("deploy/examples/profiles/quick.toml"));
        page.control("Use quick");
        page.press("Back");

        page.press("Model");
        Path saved = page.download("Download Calibration 1", folder.resolve("phone"));
        page.upload("Upload a model", Files.writeString(folder.resolve("shopping.txt"), "milk"));
        page.awaitText("main [data-tone=bad]", "model");
        String name = saved.getFileName().toString().replaceFirst("^[^.]*", "mine");
        page.upload("Upload a model", Files.move(saved, saved.resolveSibling(name)));
        page.press("Use mine");
        page.awaitText("#saved li:first-child", "In use");
        page.inspect("saved");
        return folder.resolve("recordings/models/" + name);
    }
}
