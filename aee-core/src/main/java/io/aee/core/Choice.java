package io.aee.core;

import io.aee.api.Plugin;
import java.util.function.Function;

/**
 * A plugin that the user has chosen.
 *
 * @param name what messages call it
 * @param ready whether the user made it, and so may have configured it
 * @param maker makes or finds it
 */
record Choice<P extends Plugin>(String name, boolean ready, Function<Plugins, P> maker) {
    static <P extends Plugin> Choice<P> instance(P plugin) {
        return new Choice<>(plugin.name(), true, found -> plugin);
    }

    static <P extends Plugin> Choice<P> unconfigured(P plugin) {
        return new Choice<>(plugin.name(), false, found -> plugin);
    }
}
