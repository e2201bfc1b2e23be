package io.aee.cli.internal.model;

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
    private final Map<String, String> given = new LinkedHashMap<>();

    /** The names of the plugins that declare each key, whether bare or written as {@code plugin.key}. */
    private final Map<String, Set<String>> owners = new TreeMap<>();

    private final Set<String> bareKeys = new TreeSet<>();
    private final Map<String, Map<String, String>> inForce = new LinkedHashMap<>();

    Assignments(List<String> assignments) {
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException("--set takes KEY=VALUE, not '" + assignment + "'");
            }
            given.put(assignment.substring(0, equals).strip(), assignment.substring(equals + 1));
        }
    }

    /** Returns the plugin's options, and notes which keys it has taken. */
    Options optionsOf(Plugin plugin) {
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
        Options options = Options.of(plugin, values);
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
