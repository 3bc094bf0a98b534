package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayStatus;
import dev.myogate.runtime.gateway.LiveStream;
import dev.myogate.runtime.gateway.StudyStatus;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** What the page draws: ten frames of traces a second, and the status when it is worth sending. */
final class StreamRoutes {
    static final int MAX_VIEWERS = 8;
    private static final long FRAME_NANOS = 100_000_000;

    /** The whole status costs many frames' worth, and its gauges change slowly. */
    private static final int FRAMES_PER_STATUS = 10;

    private static final BodyShape EVENTS = BodyShape.other("text/event-stream");

    private final Gateway gateway;
    private final StatusRoutes statuses;

    /**
     * By the name that a page gives itself, so that one which reconnects gets its own seat back.
     */
    private final Map<Object, Exchange> seats = new HashMap<>();

    private WeakReference<Scope> scope = new WeakReference<>(null);

    StreamRoutes(Gateway gateway, StatusRoutes statuses) {
        this.gateway = gateway;
        this.statuses = statuses;
    }

    void addTo(RouteTable table) {
        table.serve("/stream", "The status and the traces, without end", EVENTS, this::stream)
                .unlisted();
        table.get(
                        "/spectrum/{channel}",
                        "Powers in dB, from 10 Hz in steps of 10",
                        BodyShape.listOf(BodyShape.GAUGE),
                        this::spectrum)
                .unlisted();
    }

    private double[] spectrum(Exchange request) {
        LiveStream stream = gateway.stream();
        String channel = request.parameter("channel");
        if (stream == null
                || !channel.matches("\\d{1,4}")
                || Integer.parseInt(channel) >= stream.channels().format().width()) {
            throw Refusal.notFound();
        }
        return Arrays.stream(stream.channels().spectrum(Integer.parseInt(channel)))
                .skip(1)
                .map(power -> power > 1e-100 ? Math.rint(100 * Math.log10(power)) / 10 : Double.NaN)
                .toArray();
    }

    private void stream(Exchange request) throws IOException {
        Object seat = request.query().isEmpty() ? request : request.query();
        sit(seat, request);
        Scope.View view = null;
        try {
            request.begin(200, EVENTS.mediaType(), 0);
            StringBuilder message = new StringBuilder();
            List<Object> told = List.of();
            for (long frame = 0; !Thread.currentThread().isInterrupted(); frame++) {
                boolean due = frame % FRAMES_PER_STATUS == 0;
                if (due && !(holds(seat, request) && request.isAdmitted())) {
                    return;
                }
                LiveStream stream = gateway.stream();
                if (view == null || !view.shows(stream)) {
                    Quietly.close(view);
                    view = stream == null ? null : watch(stream);
                }
                message.setLength(0);
                told = writeStatus(message.append("data: {"), due ? List.of() : told);
                if (view == null) {
                    message.append("\"traces\":null");
                } else {
                    view.writeNews(message.append("\"traces\":"));
                }
                byte[] bytes = message.append("}\n\n").toString().getBytes(ISO_8859_1);
                request.write(bytes, bytes.length);
                LockSupport.parkNanos(FRAME_NANOS);
            }
        } finally {
            Quietly.close(view);
            leave(seat, request);
        }
    }

    /**
     * Writes the status unless what a person must see at once is as {@code told}, and returns that.
     */
    private List<Object> writeStatus(StringBuilder message, List<Object> told) {
        GatewayStatus status = gateway.status();
        GatewayStatus.StreamStatus open = status.stream();
        StudyStatus study = status.study();
        List<Object> urgent =
                List.of(
                        status.link() + gateway.runId(),
                        status.armed(),
                        status.outputs(),
                        statuses.calibration().state(),
                        SettingsRoutes.state(gateway),
                        status.alarms(),
                        (study == null || study.trial() == null) ? "" : study.trial().name(),
                        open == null
                                ? ""
                                : List.of(open.recording(), open.gesture(), open.values()));
        if (!urgent.equals(told)) {
            Map<String, Object> json = statuses.toJson(status);
            // Levels may change with every frame, and the channels are most of the text.
            if (!told.isEmpty() && told.get(0).equals(urgent.get(0))) {
                json.remove("channels");
            }
            message.append("\"status\":").append(Json.of(json)).append(',');
        }
        if (study != null) {
            writePercents(message, study.muscles());
        }
        return urgent;
    }

    /** Biofeedback needs these with every frame. */
    private static void writePercents(
            StringBuilder message, List<StudyStatus.MuscleStatus> muscles) {
        if (muscles.stream().anyMatch(muscle -> muscle.maximal() > 0)) {
            List<Double> percents =
                    muscles.stream().map(muscle -> Math.rint(10 * muscle.percent()) / 10).toList();
            message.append("\"mvc_percent\":").append(Json.of(percents)).append(',');
        }
    }

    private synchronized Scope.View watch(LiveStream stream) {
        Scope shared = scope.get();
        Scope.View view = shared == null ? null : shared.join(stream);
        if (view != null) {
            return view;
        }
        Scope fresh = new Scope(stream);
        scope = new WeakReference<>(fresh);
        return requireNonNull(fresh.join(stream));
    }

    private synchronized void sit(Object seat, Exchange request) {
        if (seats.size() >= MAX_VIEWERS && !seats.containsKey(seat)) {
            throw new Refusal(503, "there are " + MAX_VIEWERS + " viewers already");
        }
        seats.put(seat, request);
    }

    private synchronized boolean holds(Object seat, Exchange request) {
        return request.equals(seats.get(seat));
    }

    private synchronized void leave(Object seat, Exchange request) {
        seats.remove(seat, request);
    }
}
