package dev.myogate.runtime.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Gestures;
import dev.myogate.Recordings;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
    private static final List<Cue> CUES = Cue.protocol(List.of("open", "close"), 3, 2);

    @TempDir Path folder;
    private final List<String> said = new ArrayList<>();
    private final Random random = new Random(1);

    /**
     * A person who does what was last said, 0.8 s later. {@code mishap} sees every sample's number.
     */
    private void perform(double fullEffort, ObjIntConsumer<Takes> mishap, boolean flatChannel) {
        Takes takes = new Takes(CUES, Recordings.format(Gestures.RATE, 3), folder, said::add);
        Deque<String> heard = new ArrayDeque<>(Collections.nCopies(400, ""));
        for (int i = 0; !takes.isDone(); i++) {
            heard.add(said.isEmpty() ? "" : said.get(said.size() - 1));
            String doing = heard.remove();
            double others = doing.contains("Now tense") ? fullEffort : 4;
            takes.frame(
                    new double[] {
                        (doing.contains("Now open") ? 40 : others) * random.nextGaussian(),
                        (doing.contains("Now close") ? 40 : others) * random.nextGaussian(),
                        flatChannel ? 7 : 4 * random.nextGaussian()
                    });
            mishap.accept(takes, i);
        }
    }

    private FittedModel fit() {
        return PersonalModel.fit(
                new Recipe(Config.parse("", "test"), Task.GESTURE),
                Algorithm.LDA,
                folder,
                Gestures.RATE,
                share -> {});
    }

    @Test
    void givesACrossValidatedModelThatKnowsRestAndFullEffort() {
        perform(80, (takes, sample) -> takes.gap(sample == 6000 ? 5000 : 0), false);
        assertThat(said).hasSize(CUES.size() + 2).anyMatch(line -> line.contains("lost"));
        FittedModel model = fit();

        assertThat(model.validation().accuracy()).isEqualTo(1);
        Plan.Effort effort =
                Config.parse("[detector]\n[effort]", "test")
                        .withModel(ModelFile.read("mine", model.file()))
                        .plan(Gestures.RATE)
                        .detection()
                        .effort();
        double meanMagnitude = Math.sqrt(2 / Math.PI);
        assertThat(effort.rest(0)).isCloseTo(4 * meanMagnitude, within(0.3));
        assertThat(effort.full(0)).isCloseTo((80 + 80 + 4) / 3.0 * meanMagnitude, within(4.0));
    }

    @Test
    void electrodesThatSeeNoEffortAreNamed() {
        perform(4, (takes, sample) -> {}, false);
        assertThatThrownBy(this::fit).hasMessageContaining("hardly differs from rest");
    }

    @Test
    void aFlatChannelStopsItEarly() {
        assertThatThrownBy(() -> perform(80, (takes, sample) -> {}, true))
                .hasMessageContaining("stayed flat");
        assertThat(said).hasSize(2);
    }
}
