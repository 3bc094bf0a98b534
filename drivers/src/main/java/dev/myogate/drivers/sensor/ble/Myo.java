package dev.myogate.drivers.sensor.ble;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Thalmic's Myo armband: eight sensors at 200 Hz, in counts, since their scale is not documented.
 */
public final class Myo implements GattBoard {
    public static final Target TARGET = new Target("Myo", "", "", uuid("0001"));

    private static final String COMMAND = uuid("0401");
    private static final List<String> EMG =
            Stream.of("0105", "0205", "0305", "0405").map(Myo::uuid).toList();
    private static final int SENSORS = 8, SAMPLES_PER_PACKET = 2;

    /** The four characteristics seem to take turns. That is trusted only once it has been seen. */
    private static final int TURNS_TO_TRUST = 40;

    private final Selection selection;
    private final boolean filtered;
    private final int[] counts = new int[SENSORS];
    private int lastTurn;
    private int turnsInOrder;

    /** Takes whether the band's own mains filter is on. */
    public Myo(Wiring wiring, boolean filtered) {
        selection = wiring.select(Converter.unsigned("ch", 1, SENSORS, SENSORS, 7), rateHz());
        this.filtered = filtered;
    }

    private static String uuid(String part) {
        return "d506" + part + "-a904-deb9-4748-2c7f4a124842";
    }

    @Override
    public StreamFormat expectedFormat() {
        return selection.format();
    }

    @Override
    public double rateHz() {
        return 200;
    }

    @Override
    public int modulus() {
        return SAMPLES_PER_PACKET * EMG.size();
    }

    @Override
    public void start(Gatt gatt) {
        turnsInOrder = 0;
        EMG.forEach(gatt::subscribe);
        setAwake(gatt, true);
        setMode(gatt, filtered ? 2 : 3);
    }

    private static void setAwake(Gatt gatt, boolean always) {
        gatt.write(COMMAND, new byte[] {9, 1, (byte) (always ? 1 : 0)});
    }

    private static void setMode(Gatt gatt, int emg) {
        gatt.write(COMMAND, new byte[] {1, 3, (byte) emg, 0, 0});
    }

    @Override
    public @Nullable Selection select(Gatt.Notification first) {
        return EMG.contains(first.uuid()) ? selection : null;
    }

    @Override
    public void decode(Gatt.Notification notification, DecodedFrames out) {
        int turn = EMG.indexOf(notification.uuid());
        if (turn < 0 || notification.value().length != SAMPLES_PER_PACKET * SENSORS) {
            return;
        }
        if (turnsInOrder < TURNS_TO_TRUST) {
            turnsInOrder = turn == (lastTurn + 1) % EMG.size() ? turnsInOrder + 1 : 0;
        }
        lastTurn = turn;
        for (int sample = 0; sample < SAMPLES_PER_PACKET; sample++) {
            for (int sensor = 0; sensor < SENSORS; sensor++) {
                counts[sensor] = notification.value()[sample * SENSORS + sensor];
            }
            out.frame(
                    turnsInOrder < TURNS_TO_TRUST
                            ? DecodedFrames.NO_COUNTER
                            : SAMPLES_PER_PACKET * turn + sample,
                    counts);
        }
    }

    @Override
    public void stop(Gatt gatt) {
        setMode(gatt, 0);
        setAwake(gatt, false);
    }
}
