package io.aee.api;

import java.util.List;
import java.util.Locale;

/**
 * What the four kinds of plugin share. A plugin is immutable, has a public constructor without arguments, and is listed
 * in {@code META-INF/services} under the name of its kind.
 */
public interface Plugin {
    /** Returns the name that users type. By default {@code TwoBumps} is called {@code two-bumps}. */
    default String name() {
        String simple = getClass().getSimpleName();
        return simple.isEmpty()
                ? "anonymous"
                : simple.replaceAll("([a-z0-9])([A-Z])", "$1-$2").toLowerCase(Locale.ROOT);
    }

    /** Returns one line for {@code aee list}. */
    default String description() {
        return "";
    }

    /** Returns the options that this plugin takes, from which help and validation are generated. */
    default List<Option> options() {
        return List.of();
    }

    /**
     * Returns this plugin's claim to be the default of its kind. Where the user names none, the fitting plugin with the
     * highest priority is taken. Built-in priorities lie between 0 and 100.
     */
    default int priority(Preset preset) {
        return 0;
    }
}
