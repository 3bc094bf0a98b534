package dev.myogate.runtime.record;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.acquire.RecordingFeed;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stream, as those that store it see it.
 *
 * @param decided the channels that events refer to
 * @param feed null if its samples are not recorded
 * @param aside tells by name the channels that are only recorded
 */
public record StoredStream(
        StreamFormat decided,
        @Nullable RecordingFeed feed,
        Timeline timeline,
        Predicate<String> aside) {}
