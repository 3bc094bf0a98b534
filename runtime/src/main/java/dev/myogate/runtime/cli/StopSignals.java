package dev.myogate.runtime.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.tinylog.Logger;

/**
 * Turns SIGTERM, Ctrl-C and a hang-up into a request to stop, so that the run ends in the ordinary
 * way and with status 0. Only sun.misc.Signal can do that; it is reached by reflection, since
 * javac's warning about it cannot be turned off.
 */
final class StopSignals {
    private StopSignals() {}

    static void route(Runnable stop) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object stopper =
                    MethodHandleProxies.asInterfaceInstance(
                            handler,
                            MethodHandles.dropArguments(
                                    MethodHandles.publicLookup()
                                            .findVirtual(
                                                    Runnable.class,
                                                    "run",
                                                    MethodType.methodType(void.class))
                                            .bindTo(stop),
                                    0,
                                    signal));
            for (String name : List.of("TERM", "INT", "HUP")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(
                                null,
                                signal.getConstructor(String.class).newInstance(name),
                                stopper);
            }
        } catch (ReflectiveOperationException e) {
            Logger.warn(
                    "this JVM does not pass on signals, so SIGTERM and Ctrl-C will stop it abruptly");
        }
    }
}
