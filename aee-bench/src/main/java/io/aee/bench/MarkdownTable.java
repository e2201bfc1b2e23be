package io.aee.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table under a heading. Rows are printed as they come, since one can take minutes. */
public final class MarkdownTable {
    private MarkdownTable() {}

    /** Prints the heading, a paragraph on the method, and the table's head. */
    public static MarkdownTable start(String heading, String method, String... columns) {
        System.out.println("\n## " + heading + "\n\n" + method + "\n");
        MarkdownTable table = new MarkdownTable();
        table.row((Object[]) columns);
        System.out.println("|" + "---|".repeat(columns.length));
        return table;
    }

    /** Prints a row. A {@code Double} is rounded by {@link #figure}. */
    public void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? figure(value) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Returns a number to three significant digits, or a dash for NaN. */
    public static String figure(double value) {
        if (Double.isNaN(value)) {
            return "-";
        }
        return String.format(Locale.ROOT, Math.abs(value) >= 100 ? "%,.0f" : "%.3g", value);
    }

    /** Returns a share as a whole percentage, or a dash for NaN. */
    public static String percent(double share) {
        return Double.isNaN(share) ? figure(share) : Math.round(100 * share) + "%";
    }
}
