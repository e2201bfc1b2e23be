package io.aee.report.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One axis of a plot. By default it is linear and spans the plot's marks. */
public final class Axis {
    private final Map<String, Object> fields = new HashMap<>();

    private Axis(String label) {
        fields.put("label", label);
    }

    /** Returns a linear axis. The label may be empty. */
    public static Axis of(String label) {
        return new Axis(label);
    }

    /** Returns an axis with the names at 1, 2, 3 and so on. */
    public static Axis named(String label, List<String> names) {
        return of(label).with("names", names).range(0.5, names.size() + 0.5);
    }

    /** Returns an axis from 0 up, without ticks: the height of a histogram. */
    public static Axis height() {
        return of("").with("hidden", true).range(0, Double.NaN);
    }

    /** Makes the axis logarithmic. */
    public Axis log() {
        return with("log", true);
    }

    /** Puts ticks at whole numbers only. */
    public Axis whole() {
        return with("whole", true);
    }

    /** Fixes the ends. An end that is NaN still follows the marks. */
    public Axis range(double low, double high) {
        return with("range", List.of(low, high));
    }

    Map<String, Object> data() {
        return fields;
    }

    private Axis with(String name, Object value) {
        fields.put(name, value);
        return this;
    }
}
