package io.aee.models.internal.data;

import io.aee.api.BadInputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's columns by their names and numbers. */
record TableSource(Path file, DataTable table) implements Source {
    private static final int LABELS_SHOWN = 12;

    @Override
    public int usual() {
        List<Column> all = table.columns();
        List<Column> numeric = all.stream().filter(Column::isNumeric).toList();
        if (numeric.size() > 1) {
            throw table.error(
                    table.firstLine(),
                    "there are " + numeric.size() + " numeric columns ("
                            + numeric.stream()
                                    .limit(LABELS_SHOWN)
                                    .map(Column::label)
                                    .collect(Collectors.joining(", "))
                            + (numeric.size() > LABELS_SHOWN ? ", ..." : "") + "); pick one with --column"
                            + (table.maySplitDecimals()
                                    ? ", or give --decimal comma if the commas are decimal marks"
                                    : ""));
        }
        if (numeric.isEmpty() && all.stream().filter(column -> !column.isText()).count() > 1) {
            throw table.error(table.firstLine(), "several columns could be meant; pick one with --column");
        }
        return all.indexOf(Stream.concat(numeric.stream(), all.stream().filter(column -> !column.isText()))
                .findFirst()
                .orElse(all.get(all.size() - 1)));
    }

    @Override
    public int named(String name) {
        List<Column> all = table.columns();
        String wanted = name.strip();
        int[] found = headed(heading -> heading.equals(wanted));
        if (found.length == 0) {
            found = headed(heading -> loosely(heading).equals(loosely(wanted)));
        }
        if (found.length > 1) {
            throw new BadInputException(
                    file + " has " + found.length + " columns called '" + wanted + "': pick one by its number");
        }
        if (found.length == 1) {
            return found[0];
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= all.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        List<String> known =
                all.stream().flatMap(column -> column.headings().stream()).toList();
        if (known.isEmpty() || wanted.matches("\\d+")) {
            throw new BadInputException(
                    file + " has no column '" + wanted + "': its columns are numbered from 1 to " + all.size());
        }
        throw BadInputException.unknown("column of " + file, wanted, known);
    }

    @Override
    public String label(int column) {
        return table.columns().get(column).label();
    }

    @Override
    public int[] shape(int column) {
        return new int[] {table.rowCount()};
    }

    @Override
    public BitSet missing(int column) {
        return table.columns().get(column).missing();
    }

    @Override
    public double[][] numbers(List<Integer> columns) {
        return table.values(columns.stream().map(table.columns()::get).toList());
    }

    @Override
    public List<String> texts(int column) {
        return table.texts(table.columns().get(column));
    }

    @Override
    public String place(int row) {
        return "line " + table.lineOf(row);
    }

    private int[] headed(Predicate<String> matches) {
        return IntStream.range(0, table.columns().size())
                .filter(column ->
                        table.columns().get(column).headings().stream().anyMatch(matches))
                .toArray();
    }

    /**
     * Drops what programs change in a name: R writes "Body mass" as "Body.mass", macOS splits off accents, and a header
     * may stand right behind a #.
     */
    private static String loosely(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^# *(?=.)", "")
                .replaceAll("[\\s._-]+", " ");
    }
}
