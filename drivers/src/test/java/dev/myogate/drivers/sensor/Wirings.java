package dev.myogate.drivers.sensor;

import java.util.List;

public final class Wirings {
    private Wirings() {}

    /** Returns the wiring of a config that names at most some inputs. */
    public static Wiring of(Integer... inputs) {
        return new Wiring(
                List.of(inputs), 0, List.of(), Double.NaN, Double.NaN, 0, false, "source");
    }
}
