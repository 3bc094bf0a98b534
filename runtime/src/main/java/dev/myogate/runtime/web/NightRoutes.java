package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.GAUGE;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.object;

import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.night.RaisedAlarm;
import dev.myogate.runtime.night.Trends;
import dev.myogate.runtime.settings.JsonTable;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.io.IOException;
import java.util.List;

/** Trends and alarms. */
record NightRoutes(Gateway gateway) {
    static final BodyShape ALARMS =
            listOf(
                    object(
                            "id",
                            WHOLE,
                            "kind",
                            STRING,
                            "channel",
                            STRING,
                            "unix_s",
                            WHOLE,
                            "latest_unix_s",
                            WHOLE,
                            "count",
                            WHOLE,
                            "active",
                            FLAG,
                            "acknowledged",
                            FLAG,
                            "cause",
                            STRING,
                            "remedy",
                            STRING));

    private static final BodyShape SERIES = listOf(GAUGE);
    private static final BodyShape TRENDS =
            object(
                    "from_unix_s",
                    WHOLE,
                    "step_s",
                    WHOLE,
                    "trusted",
                    FLAG,
                    "received",
                    SERIES,
                    "channels",
                    listOf(
                            object(
                                    "name",
                                    STRING,
                                    "active",
                                    SERIES,
                                    "activations",
                                    SERIES,
                                    "good",
                                    SERIES,
                                    "fault",
                                    listOf(STRING))));
    private static final Key<List<Integer>> IDS =
            Key.of("ids", new ValueType.WholeNumberList(), "");
    private static final int USUAL_HOURS = 8;

    void addTo(RouteTable table) {
        table.get(
                "/trends",
                "Activity and quality by the clock. ?hours= takes 1 to 24, and is 8 by default",
                TRENDS,
                request -> gateway.night().trends(hours(request.query())));
        table.get(
                "/alarms",
                "The latest 100 alarms, newest first",
                ALARMS,
                request ->
                        gateway.night().alarms().all().stream().map(RaisedAlarm::toJson).toList());
        table.post(
                "/alarms/acknowledge",
                "Acknowledges alarms",
                object("ids", listOf(WHOLE)),
                this::acknowledge);
    }

    private static int hours(String query) {
        int hours =
                query.isEmpty()
                        ? USUAL_HOURS
                        : query.matches("hours=\\d{1,2}")
                                ? Integer.parseInt(query.replace("hours=", ""))
                                : 0;
        if (hours < 1 || hours > Trends.MAX_HOURS) {
            throw new Refusal(400, "give ?hours= a whole number from 1 to " + Trends.MAX_HOURS);
        }
        return hours;
    }

    private void acknowledge(Exchange request) throws IOException {
        Table body = JsonTable.parse(request.text(), "request").expect(Keys.of(IDS));
        gateway.night().acknowledge(body.holds(IDS, List.of()) ? List.of() : body.get(IDS));
    }
}
