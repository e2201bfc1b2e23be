package io.aee.models.internal.data;

import io.aee.api.BadInputException;
import io.aee.api.Data;
import io.aee.api.Warning;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file behind {@code --data}. It is read when first asked for, and once only, however many threads ask. */
public final class TableData implements Data {
    private final Path file;
    private final @Nullable String picked;
    private final @Nullable DecimalMark mark;
    private final Map<List<Column>, double[][]> parsed = new HashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private @Nullable Table table;
    private boolean used;
    private boolean pickUsed;

    /** Takes the file, with the values of {@code --column} and {@code --decimal} if they were given. */
    public TableData(Path file, @Nullable String picked, @Nullable DecimalMark mark) {
        this.file = file;
        this.picked = picked;
        this.mark = mark;
    }

    @Override
    public synchronized double[] column() {
        pickUsed = true;
        return completeRows(List.of(picked == null ? onlyNumericColumn() : named(picked)))[0];
    }

    @Override
    public synchronized double[][] columns(String... names) {
        return completeRows(Stream.of(names).map(this::named).toList());
    }

    @Override
    public synchronized Path file() {
        used = true;
        return file;
    }

    @Override
    public synchronized List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Refuses data, or a choice of column, that the model has not asked for. */
    public synchronized void requireReadBy(String model) {
        if (!used) {
            throw new BadInputException(model + " reads no data: leave out --data " + file);
        }
        if (picked != null && !pickUsed) {
            throw new BadInputException(model + " chooses its own columns: leave out --column " + picked);
        }
    }

    private Table table() {
        used = true;
        if (table == null) {
            table = new Table(file, mark, warnings::add);
        }
        return table;
    }

    private Column onlyNumericColumn() {
        List<Column> all = table().columns();
        List<Column> numeric = all.stream().filter(Column::isNumeric).toList();
        if (numeric.size() > 1) {
            throw table().error(
                            table().firstLine(),
                            "there are " + numeric.size() + " numeric columns (" + labels(numeric)
                                    + "); pick one with --column"
                                    + (table().maySplitDecimals()
                                            ? ", or give --decimal comma if the commas are decimal marks"
                                            : ""));
        }
        return numeric.isEmpty() ? all.get(all.size() - 1) : numeric.get(0);
    }

    private Column named(String name) {
        List<Column> all = table().columns();
        String wanted = name.strip();
        List<Column> found = headed(heading -> heading.equals(wanted));
        if (found.isEmpty()) {
            found = headed(heading -> loosely(heading).equals(loosely(wanted)));
        }
        if (found.size() > 1) {
            throw new BadInputException(
                    file + " has " + found.size() + " columns called '" + wanted + "': pick one by its number");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= all.size()) {
            return all.get(Integer.parseInt(wanted) - 1);
        }
        List<String> known =
                all.stream().flatMap(column -> column.headings().stream()).toList();
        if (known.isEmpty() || wanted.matches("\\d+")) {
            throw new BadInputException(
                    file + " has no column '" + wanted + "': its columns are numbered from 1 to " + all.size());
        }
        throw BadInputException.unknown("column of " + file, wanted, known);
    }

    private List<Column> headed(Predicate<String> matches) {
        return table().columns().stream()
                .filter(column -> column.headings().stream().anyMatch(matches))
                .toList();
    }

    /** Drops what programs change in a name: R writes "Body mass" as "Body.mass", and macOS splits off accents. */
    private static String loosely(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s._-]+", " ");
    }

    private double[][] completeRows(List<Column> columns) {
        if (columns.isEmpty()) {
            throw new BadInputException("the model asks for no column of " + file + ": name at least one");
        }
        return Stream.of(parsed.computeIfAbsent(columns, this::parse))
                .map(double[]::clone)
                .toArray(double[][]::new);
    }

    private double[][] parse(List<Column> columns) {
        double[][] values = table().values(columns);
        int rows = values[0].length;
        BitSet gaps = new BitSet();
        Stream.of(values)
                .forEach(column -> IntStream.range(0, rows)
                        .filter(row -> Double.isNaN(column[row]))
                        .forEach(gaps::set));
        if (gaps.cardinality() == rows) {
            throw table().error(table().firstLine(), "every row has a missing value in column " + labels(columns));
        }
        if (gaps.isEmpty()) {
            return values;
        }
        warnings.add(new Warning(
                "missing-values",
                file.getFileName() + ": " + gaps.cardinality() + " of " + rows
                        + " rows were left out for a missing value in column " + labels(columns)
                        + ", the first on line " + table().lineOf(gaps.nextSetBit(0)) + ".",
                false));
        return Stream.of(values)
                .map(column -> IntStream.range(0, rows)
                        .filter(row -> !gaps.get(row))
                        .mapToDouble(row -> column[row])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static String labels(List<Column> columns) {
        int shown = 12;
        return columns.stream().limit(shown).map(Column::label).collect(Collectors.joining(", "))
                + (columns.size() > shown ? ", ..." : "");
    }
}
