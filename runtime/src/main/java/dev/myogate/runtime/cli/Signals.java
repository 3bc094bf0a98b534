package dev.myogate.runtime.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Turns signals into calls, so that a run ends in the ordinary way and with status 0. Only
 * sun.misc.Signal can do that; it is reached by reflection, since javac's warning about it cannot
 * be turned off.
 */
final class Signals {
    private Signals() {}

    /** Routes SIGTERM, Ctrl-C and SIGHUP to one action. */
    static void route(Runnable stop) {
        route(stop, null);
    }

    /** Routes SIGTERM and Ctrl-C to {@code stop}, and SIGHUP too unless there is a reload. */
    static void route(Runnable stop, @Nullable Runnable reload) {
        try {
            handle("TERM", stop);
            handle("INT", stop);
            if (reload == null) {
                handle("HUP", stop);
            } else if (!handle("HUP", reload)) {
                Logger.info(
                        "SIGHUP is ignored, as under nohup, so it cannot reload; start with setsid if you need that");
            }
        } catch (ReflectiveOperationException e) {
            Logger.warn("this JVM does not pass on signals, so any of them will stop it abruptly");
        }
    }

    /** Returns false for a signal that was ignored at the start, which a JVM leaves so. */
    private static boolean handle(String name, Runnable action)
            throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        MethodHandle run =
                MethodHandles.publicLookup()
                        .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                        .bindTo(action);
        Object former =
                signal.getMethod("handle", signal, handler)
                        .invoke(
                                null,
                                signal.getConstructor(String.class).newInstance(name),
                                MethodHandleProxies.asInterfaceInstance(
                                        handler, MethodHandles.dropArguments(run, 0, signal)));
        return !handler.getField("SIG_IGN").get(null).equals(former);
    }
}
