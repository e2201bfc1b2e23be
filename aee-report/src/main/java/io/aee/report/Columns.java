package io.aee.report;

import io.aee.report.page.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Builds a table column by column, so that each has one format for its numbers. */
final class Columns<T> {
    private final List<T> rows;
    private final List<String> headings = new ArrayList<>();
    private final List<List<String>> columns = new ArrayList<>();
    private final List<Predicate<T>> flags = new ArrayList<>();
    private final BitSet words = new BitSet();

    Columns(List<T> rows) {
        this.rows = rows;
    }

    /** Adds a column that is set to the left. */
    Columns<T> words(String heading, Function<T, String> cell) {
        words.set(columns.size());
        return cells(heading, cell);
    }

    /** Adds a column of numbers that are formatted already. */
    Columns<T> cells(String heading, Function<T, String> cell) {
        return add(heading, rows.stream().map(cell).toList());
    }

    /** Adds numbers, each shown at least to the second digit of its scale. */
    Columns<T> numbers(String heading, ToDoubleFunction<T> value, ToDoubleFunction<T> scale) {
        return add(heading, NumberText.typeset(Text.column(all(value), all(scale))));
    }

    /** Adds the member with this name, and its interval from the members {@code _low} and {@code _high} beside it. */
    Columns<T> estimates(String heading, Function<T, Fields> object, String name) {
        double[] values = withEnds(object, name);
        return addWithInterval(heading, values, Text.column(values, errors(values)));
    }

    /** The same for shares of 1. */
    Columns<T> shares(String heading, Function<T, Fields> object, String name) {
        double[] values = withEnds(object, name);
        return addWithInterval(heading, values, Text.shares(values, errors(values)));
    }

    /** Draws the eye to some cells of the last column. */
    Columns<T> flagIf(Predicate<T> condition) {
        flags.set(flags.size() - 1, condition);
        return this;
    }

    Table table() {
        Table table = new Table(headings).text(words.stream().toArray());
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            table.row(columns.stream().map(column -> column.get(row)).toList());
            for (int column = 0; column < columns.size(); column++) {
                table.flagIf(flags.get(column).test(rows.get(row)), column);
            }
        }
        return table;
    }

    private double[] all(ToDoubleFunction<T> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    /** Returns each row's estimate, low end and high end in turn. */
    private double[] withEnds(Function<T, Fields> object, String name) {
        return rows.stream()
                .map(object)
                .flatMapToDouble(fields -> DoubleStream.of(
                        fields.number(name), fields.number(name.concat("_low")), fields.number(name.concat("_high"))))
                .toArray();
    }

    private static double[] errors(double[] triples) {
        double[] errors = new double[triples.length];
        Arrays.setAll(errors, i -> (triples[i - i % 3 + 2] - triples[i - i % 3 + 1]) / 2);
        return errors;
    }

    private Columns<T> addWithInterval(String heading, double[] triples, List<String> plain) {
        List<String> cells = NumberText.typeset(plain);
        add(
                heading,
                IntStream.range(0, rows.size())
                        .mapToObj(row -> cells.get(3 * row))
                        .toList());
        return add(
                "95% interval",
                IntStream.range(0, rows.size())
                        .mapToObj(row -> Double.isNaN(triples[3 * row + 1])
                                ? cells.get(3 * row + 1)
                                : cells.get(3 * row + 1) + " to " + cells.get(3 * row + 2))
                        .toList());
    }

    private Columns<T> add(String heading, List<String> cells) {
        headings.add(heading);
        columns.add(cells);
        flags.add(row -> false);
        return this;
    }
}
