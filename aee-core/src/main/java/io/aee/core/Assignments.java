package io.aee.core;

import io.aee.api.BadInputException;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Plugin;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Hands each {@code --set KEY=VALUE} to the chosen plugin that declares the key. */
final class Assignments {
    private final Map<String, String> given;

    /** The names of the plugins that declare each key, whether bare or written as {@code plugin.key}. */
    private final Map<String, Set<String>> owners = new TreeMap<>();

    private final Set<String> bareKeys = new TreeSet<>();
    private final Map<String, Map<String, String>> inForce = new LinkedHashMap<>();

    Assignments(Map<String, String> given) {
        this.given = new LinkedHashMap<>(given);
    }

    /** Returns whether any of the plugin's options is given. */
    boolean reach(Plugin plugin) {
        return !shareOf(plugin).isEmpty();
    }

    /** Returns the given values of the plugin's options, and notes which keys it takes. */
    private Map<String, String> shareOf(Plugin plugin) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Option option : plugin.options()) {
            bareKeys.add(option.name());
            for (String key : List.of(option.name(), plugin.name() + "." + option.name())) {
                owners.computeIfAbsent(key, unused -> new TreeSet<>()).add(plugin.name());
                if (given.containsKey(key)) {
                    values.put(option.name(), given.get(key));
                }
            }
        }
        return values;
    }

    /** Returns the plugin's options, and notes them as in force. */
    Options optionsOf(Plugin plugin) {
        Options options = Options.of(plugin, shareOf(plugin));
        if (!options.asMap().isEmpty()) {
            inForce.put(plugin.name(), options.asMap());
        }
        return options;
    }

    /** Refuses a key that none of the chosen plugins declares, or several do. */
    void requireAllTaken() {
        for (String key : given.keySet()) {
            Set<String> plugins = owners.get(key);
            if (plugins == null) {
                throw BadInputException.unknown("option", key, key.contains(".") ? owners.keySet() : bareKeys);
            }
            if (plugins.size() > 1) {
                throw new BadInputException("several plugins have the option '" + key + "': write "
                        + plugins.stream().map(plugin -> plugin + "." + key).collect(Collectors.joining(" or ")));
            }
        }
    }

    Map<String, Map<String, String>> inForce() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(inForce));
    }
}
