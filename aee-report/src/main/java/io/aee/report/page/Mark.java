package io.aee.report.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Something drawn in a plot, from parallel arrays; items that hold NaN are left out. Colours are counted from 0 in a
 * palette that is safe for colour-blind readers. Lines and points that share a plot should also differ in {@link #dash}
 * or {@link #shape}.
 */
public final class Mark {
    /** The colour of what belongs in the background. */
    public static final int GREY = -1;

    /** The colour of text. */
    public static final int INK = -2;

    private final Map<String, Object> fields = new HashMap<>();

    private Mark(String type) {
        fields.put("type", type);
        fields.put("colour", 0);
    }

    /** Returns a line through the points. */
    public static Mark line(double[] x, double[] y) {
        return new Mark("line").with("x", x).with("y", y);
    }

    /** Returns a symbol at each point. */
    public static Mark points(double[] x, double[] y) {
        return new Mark("points").with("x", x).with("y", y);
    }

    /** Returns the shaded area between two lines. */
    public static Mark band(double[] x, double[] low, double[] high) {
        return new Mark("band").with("x", x).with("y", low).with("y2", high);
    }

    /** Returns an error bar at each x. */
    public static Mark intervals(double[] x, double[] low, double[] high) {
        return new Mark("intervals").with("x", x).with("y", low).with("y2", high);
    }

    /** Returns filled rectangles. */
    public static Mark boxes(double[] left, double[] right, double[] bottom, double[] top) {
        return rectangles("boxes", left, right, bottom, top);
    }

    /** Returns bars of one width that rise from 0, centred on each x. */
    public static Mark bars(double[] x, double[] heights, double width) {
        double[] left = new double[x.length];
        double[] right = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            left[i] = x[i] - width / 2;
            right[i] = x[i] + width / 2;
        }
        return boxes(left, right, new double[x.length], heights);
    }

    /** Returns a histogram of the finite values, in equal bins from low to high, as shares of all the values. */
    public static Mark histogram(double[] values, double low, double high, int bins) {
        double width = (high - low) / bins;
        double[] centres = new double[bins];
        double[] shares = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            centres[bin] = low + (bin + 0.5) * width;
        }
        for (double value : values) {
            if (value >= low && value <= high) {
                shares[Math.min(bins - 1, (int) ((value - low) / width))] += 1.0 / values.length;
            }
        }
        return bars(centres, shares, width);
    }

    /** Returns the base A, C, G, T or U, stretched to fill each rectangle. */
    public static Mark letters(char base, double[] left, double[] right, double[] bottom, double[] top) {
        return rectangles("letters", left, right, bottom, top).with("letter", String.valueOf(base));
    }

    /** Returns an upright line at each x. */
    public static Mark verticalRules(double... x) {
        return new Mark("rules").with("x", x).colour(INK);
    }

    /** Returns a level line at each y. */
    public static Mark horizontalRules(double... y) {
        return new Mark("rules").with("y", y).colour(INK);
    }

    private static Mark rectangles(String type, double[] left, double[] right, double[] bottom, double[] top) {
        return new Mark(type)
                .with("x", left)
                .with("x2", right)
                .with("y", bottom)
                .with("y2", top);
    }

    /** Sets the colour: an index in the palette, {@link #GREY} or {@link #INK}. */
    public Mark colour(int colour) {
        return with("colour", colour);
    }

    /** Sets a line's pattern: 0 is solid, 1 dashed, 2 dotted, 3 both. */
    public Mark dash(int pattern) {
        return with("dash", pattern);
    }

    /** Sets the points' shape: 0 is a circle, 1 a triangle, 2 a square, 3 a diamond. */
    public Mark shape(int shape) {
        return with("shape", shape);
    }

    /** Sets a line's width or a point's radius, in pixels. */
    public Mark size(double pixels) {
        return with("size", pixels);
    }

    /** Sets the opacity, from 0 to 1. */
    public Mark opacity(double opacity) {
        return with("opacity", opacity);
    }

    /** Names the mark in its figure's legend. */
    public Mark label(String label) {
        return with("label", label);
    }

    /** Sets the text that each item shows under the cursor. */
    public Mark tips(List<String> tips) {
        return with("tips", tips);
    }

    Map<String, Object> data() {
        return fields;
    }

    private Mark with(String name, Object value) {
        fields.put(name, value);
        return this;
    }
}
