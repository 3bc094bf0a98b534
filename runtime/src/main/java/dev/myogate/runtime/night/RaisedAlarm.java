package dev.myogate.runtime.night;

import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.files.Json;
import java.util.Map;

/**
 * An alarm in the book. Times are seconds since 1970.
 *
 * @param channel empty for the whole gateway
 * @param count how often its cause came before it was acknowledged
 * @param active whether its cause still holds
 */
public record RaisedAlarm(
        int id,
        Alarm kind,
        String channel,
        long first,
        long latest,
        int count,
        boolean active,
        boolean acknowledged) {
    boolean isAbout(Alarm otherKind, String otherChannel) {
        return kind == otherKind && channel.equals(otherChannel);
    }

    /** Returns whether a person must still see it. */
    boolean isOpen() {
        return active || !acknowledged;
    }

    RaisedAlarm again(long now, boolean lasts) {
        return new RaisedAlarm(id, kind, channel, first, now, count + 1, lasts, acknowledged);
    }

    RaisedAlarm over() {
        return new RaisedAlarm(id, kind, channel, first, latest, count, false, acknowledged);
    }

    RaisedAlarm seen() {
        return new RaisedAlarm(id, kind, channel, first, latest, count, active, true);
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "id",
                id,
                "kind",
                kind.key(),
                "channel",
                channel,
                "unix_s",
                first,
                "latest_unix_s",
                latest,
                "count",
                count,
                "active",
                active,
                "acknowledged",
                acknowledged,
                "cause",
                kind.cause(),
                "remedy",
                kind.remedy());
    }
}
