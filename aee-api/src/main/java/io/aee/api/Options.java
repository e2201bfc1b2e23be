package io.aee.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that one plugin is configured with. Every getter reports a bad value as a {@link BadInputException}. */
public final class Options {
    private final String owner;
    private final Map<String, String> values;
    private final Preset preset;
    private final @Nullable Data data;

    private Options(String owner, Map<String, String> values, Preset preset, @Nullable Data data) {
        this.owner = owner;
        this.values = values;
        this.preset = preset;
        this.data = data;
    }

    /** Checks the {@code given} keys against those that {@code plugin} declares, and fills in the defaults. */
    public static Options of(Plugin plugin, Map<String, String> given) {
        Map<String, String> values = new LinkedHashMap<>();
        plugin.options().forEach(option -> values.put(option.name(), option.defaultValue()));
        given.forEach((key, value) -> {
            if (values.replace(key, value.strip()) == null) {
                throw BadInputException.unknown("option of " + plugin.name(), key, values.keySet());
            }
        });
        return new Options(plugin.name(), Collections.unmodifiableMap(values), Preset.AUTO, null);
    }

    /** Returns these options under another preset. */
    public Options withPreset(Preset preset) {
        return new Options(owner, values, preset, data);
    }

    /** Returns these options with a data set. */
    public Options withData(Data data) {
        return new Options(owner, values, preset, data);
    }

    /** Returns the run's preset. */
    public Preset preset() {
        return preset;
    }

    /** Returns whether the user gave data. */
    public boolean hasData() {
        return data != null;
    }

    /** Returns the user's data, or asks for them. */
    public Data data() {
        if (data == null) {
            throw new BadInputException(owner + " needs data: give a file with --data");
        }
        return data;
    }

    /** Returns every declared option with its value. */
    public Map<String, String> asMap() {
        return values;
    }

    /** Returns whether the option has a value, given or default. */
    public boolean has(String name) {
        return !text(name).isEmpty();
    }

    /** Returns the option as it was typed. */
    public String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new IllegalStateException(owner + " reads the option '" + name + "' but does not declare it");
        }
        return value;
    }

    /** Returns the option, which must be one of {@code choices}. */
    public String choice(String name, String... choices) {
        if (!List.of(choices).contains(text(name))) {
            throw BadInputException.unknown(name + " of " + owner, text(name), List.of(choices));
        }
        return text(name);
    }

    /** Returns the option as a finite number. */
    public double number(String name) {
        return parse(name, text(name));
    }

    /** Returns the option as a number from {@code min} to {@code max}, both included. */
    public double number(String name, double min, double max) {
        double value = number(name);
        if (value < min || value > max) {
            throw invalid(name, "a number from " + min + " to " + max);
        }
        return value;
    }

    /** Returns the option as a number above zero. */
    public double positive(String name) {
        double value = number(name);
        if (value <= 0) {
            throw invalid(name, "above 0");
        }
        return value;
    }

    /** Returns the option as a whole number from {@code min} to {@code max}, both included. */
    public int integer(String name, int min, int max) {
        double value = number(name);
        if (value != Math.rint(value) || value < min || value > max) {
            throw invalid(name, "a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    /** Returns the option as finite numbers, typed with commas between them; none if it has no value. */
    public double[] numbers(String name) {
        return has(name)
                ? Arrays.stream(text(name).split(",", -1))
                        .mapToDouble(part -> parse(name, part))
                        .toArray()
                : new double[0];
    }

    /** Returns the exception to throw when the option is not what is {@code expected}, such as "an odd number". */
    public BadInputException invalid(String name, String expected) {
        return new BadInputException(
                "option " + name + " of " + owner + " must be " + expected + ", not '" + text(name) + "'");
    }

    private double parse(String name, String text) {
        if (!text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                || Double.isInfinite(Double.parseDouble(text))) {
            throw invalid(name, "a finite number");
        }
        return Double.parseDouble(text);
    }
}
