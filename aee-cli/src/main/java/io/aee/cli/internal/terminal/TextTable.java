package io.aee.cli.internal.terminal;

import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text: the first flush left, the others flush right. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    /** Starts a table with its headings. */
    public TextTable(String... headings) {
        add(headings);
    }

    /** Adds a row, with one cell for each heading. */
    public void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Text::oneLine).toList());
    }

    /** Prints the table. */
    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0))
                    .append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                line.append(" ".repeat(2 + widths[column] - row.get(column).length()))
                        .append(row.get(column));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
