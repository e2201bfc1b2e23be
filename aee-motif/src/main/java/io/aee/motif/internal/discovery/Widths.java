package io.aee.motif.internal.discovery;

import io.aee.api.BadInputException;
import io.aee.motif.internal.model.Layout;

/**
 * The widths that a motif may have.
 *
 * @param min the narrowest
 * @param max the widest
 */
public record Widths(int min, int max) {
    /** From a restriction or methylation site to the longest sites of known factors. */
    public static final Widths USUAL = new Widths(4, 30);

    /** Refuses a range that is empty or out of bounds. */
    public Widths {
        if (min < 2 || min > max || max > Layout.MAX_WIDTH) {
            throw new BadInputException("the width must be from 2 to " + Layout.MAX_WIDTH + ", as in 12 or 8-20, not "
                    + (min == max ? min : min + "-" + max));
        }
    }

    /** Reads {@code W} or {@code MIN-MAX}. */
    public static Widths parse(String text) {
        if (!text.strip().matches("\\d{1,6}(-\\d{1,6})?")) {
            throw new BadInputException("the width must be a number or a range, as in 12 or 8-20, not '" + text + "'");
        }
        String[] ends = text.strip().split("-", -1);
        return new Widths(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]));
    }

    /** Returns the number of widths. */
    public int count() {
        return max - min + 1;
    }

    /** Returns the nearest width in the range. */
    public int nearest(int width) {
        return Math.max(min, Math.min(max, width));
    }

    @Override
    public String toString() {
        return min == max ? Integer.toString(min) : min + "-" + max;
    }
}
