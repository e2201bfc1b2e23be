package io.aee.cli.internal.run;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Catches Ctrl-C, SIGTERM and SIGHUP while it is open. A shutdown hook would not do: it runs beside the hooks that stop
 * worker processes and Spark, which the last block still needs, and it cannot be hurried by a second Ctrl-C.
 *
 * <p>{@code sun.misc.Signal} is kept for this purpose by JEP 260. It is reached by reflection because javac's warning
 * about it cannot be suppressed.
 */
final class Signals implements AutoCloseable {
    private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

    private final Map<String, Object> previous = new HashMap<>();

    /** Has {@code handler} called with the signal's number, on another thread. */
    Signals(IntConsumer handler) {
        NUMBERS.forEach((name, number) -> {
            try {
                previous.put(name, install(name, proxy(() -> handler.accept(number))));
            } catch (ReflectiveOperationException unavailable) {
                // Windows has no SIGHUP, and -Xrs forbids all three. The timed checkpoints remain.
            }
        });
    }

    @Override
    public void close() {
        previous.forEach((name, handler) -> {
            try {
                install(name, handler);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot restore the handler of SIG" + name, e);
            }
        });
    }

    private static Object proxy(Runnable action) throws ClassNotFoundException {
        InvocationHandler calls = (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(action, arguments);
            }
            action.run();
            return null;
        };
        return Proxy.newProxyInstance(Signals.class.getClassLoader(), new Class<?>[] {handlerType()}, calls);
    }

    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        return signal.getMethod("handle", signal, handlerType())
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }

    private static Class<?> handlerType() throws ClassNotFoundException {
        return Class.forName("sun.misc.SignalHandler");
    }
}
