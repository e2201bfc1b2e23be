package io.aee.cli.internal.run;

import io.aee.api.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A command's arguments as they were typed, by name: an option's without the dashes, a positional parameter's label in
 * lower case. Since they are read off picocli's model, any flag that a command gains is recorded with no more work.
 *
 * @param values each argument's values; {@code true} for a switch
 */
public record Flags(Map<String, List<String>> values) {
    /** Returns the arguments that were given to a command. */
    static Flags of(ParseResult parsed) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (ArgSpec argument : parsed.matchedArgs()) {
            values.put(
                    nameOf(argument),
                    isSwitch(argument)
                            ? List.of(String.valueOf(argument.<Object>getValue()))
                            : List.copyOf(argument.originalStringValues()));
        }
        return new Flags(values);
    }

    /** Reads a JSON object. An underscore in a name counts as a dash, and an object stands for KEY=VALUE pairs. */
    static Flags fromJson(Map<String, Object> json) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        json.forEach((name, value) -> values.put(name.replace('_', '-'), texts(value)));
        return new Flags(values);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        values.forEach((name, texts) -> json.put(name, texts.size() == 1 ? texts.get(0) : texts));
        return json;
    }

    /** Returns whether the model is a program, which depends on the working folder even if it names no file. */
    boolean startsWorkers() {
        return values.containsKey("command");
    }

    Flags filter(Predicate<String> name) {
        Map<String, List<String>> kept = new LinkedHashMap<>(values);
        kept.keySet().removeIf(name.negate());
        return new Flags(kept);
    }

    /** Returns these flags with others in their place. {@code --set} is overridden key by key. */
    Flags with(Flags overrides) {
        Map<String, List<String>> merged = new LinkedHashMap<>(values);
        if (overrides.values.containsKey("evaluations") || overrides.values.containsKey("iterations")) {
            merged.keySet().removeAll(List.of("evaluations", "iterations"));
        }
        if (overrides.startsWorkers()) {
            merged.remove("command-folder");
        }
        overrides.values.forEach((name, texts) ->
                merged.merge(name, texts, (old, given) -> name.equals("set") ? byKey(old, given) : given));
        return new Flags(merged);
    }

    /** Returns these flags for use from here, if their relative paths were meant from {@code directory}. */
    Flags from(Path directory, CommandSpec command) {
        Map<String, List<String>> moved = new LinkedHashMap<>();
        values.forEach((name, texts) -> {
            ArgSpec argument = find(command, name);
            moved.put(
                    name,
                    texts.stream()
                            .map(text -> resolve(argument, text, directory))
                            .toList());
        });
        if (startsWorkers()) {
            moved.putIfAbsent("command-folder", List.of(directory.toString()));
        }
        return new Flags(moved);
    }

    /** Returns the command line that gives a command these flags. */
    public String[] toArguments(CommandSpec command) {
        List<String> options = new ArrayList<>();
        List<String> positionals = new ArrayList<>();
        values.forEach((name, texts) -> {
            ArgSpec argument = find(command, name);
            if (argument.isPositional()) {
                positionals.addAll(texts);
            } else if (isSwitch(argument) && texts.equals(List.of("true"))) {
                options.add("--" + name);
            } else if (argument.isMultiValue()) {
                texts.forEach(text -> options.add("--" + name + "=" + text));
            } else {
                options.add("--" + name + "=" + String.join(",", texts));
            }
        });
        options.add("--");
        options.addAll(positionals);
        return options.toArray(String[]::new);
    }

    private static String resolve(ArgSpec argument, String text, Path directory) {
        boolean path =
                argument.auxiliaryTypes()[0] == Path.class || (argument.isPositional() && text.endsWith(".java"));
        return path && !text.equals("-") ? directory.resolve(text).toString() : text;
    }

    private static ArgSpec find(CommandSpec command, String name) {
        return command.args().stream()
                .filter(argument -> nameOf(argument).equals(name))
                .findFirst()
                .orElseThrow(() -> BadInputException.unknown(
                        "setting of " + command.name(),
                        name,
                        command.args().stream().map(Flags::nameOf).toList()));
    }

    private static String nameOf(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? option.longestName().substring("--".length())
                : argument.paramLabel().toLowerCase(Locale.ROOT);
    }

    private static boolean isSwitch(ArgSpec argument) {
        return argument.typeInfo().isBoolean();
    }

    private static List<String> byKey(List<String> old, List<String> given) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Stream.concat(old.stream(), given.stream()).forEach(pair -> pairs.put(pair.split("=", 2)[0], pair));
        return List.copyOf(pairs.values());
    }

    private static List<String> texts(Object value) {
        if (value instanceof Map<?, ?> pairs) {
            return pairs.entrySet().stream()
                    .map(pair -> pair.getKey() + "=" + String.join(",", texts(pair.getValue())))
                    .toList();
        }
        return value instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of(value.toString());
    }
}
