package io.aee.models;

import io.aee.api.BadInputException;
import io.aee.api.Rows;
import io.aee.api.Warning;
import io.aee.models.internal.data.Dates;
import io.aee.models.internal.data.Source;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows that have a value in each of some columns. A column is read once, when it is first asked for. */
final class CompleteRows implements Rows {
    private final Path file;
    private final Source source;
    private final List<Integer> columns;
    private final boolean legacyEncoding;
    private final Consumer<Warning> warnings;
    private final int[] kept;
    private final Map<Integer, double[]> numbers = new HashMap<>();
    private final Map<Integer, List<String>> texts = new HashMap<>();

    CompleteRows(Path file, Source source, List<Integer> columns, boolean legacyEncoding, Consumer<Warning> warnings) {
        this.legacyEncoding = legacyEncoding;
        this.warnings = warnings;
        this.file = file;
        this.source = source;
        this.columns = columns;
        int rows = length(columns.get(0));
        BitSet gaps = new BitSet();
        for (int column : columns) {
            if (length(column) != rows) {
                throw new BadInputException(file + ": " + source.label(column) + " has " + length(column)
                        + " values, but " + source.label(columns.get(0)) + " has " + rows);
            }
            gaps.or(source.missing(column));
        }
        kept = IntStream.range(0, rows).filter(row -> !gaps.get(row)).toArray();
        if (gaps.isEmpty()) {
            return;
        }
        String lacking = labels(columns.stream()
                .filter(column -> !source.missing(column).isEmpty())
                .toList());
        if (kept.length == 0) {
            throw new BadInputException(
                    file + ", " + source.place(0) + ": every row has a missing value in column " + lacking);
        }
        warnings.accept(new Warning(
                "missing-values",
                file.getFileName() + ": " + gaps.cardinality() + " of " + rows
                        + " rows were left out for a missing value in column " + lacking + ", the first on "
                        + source.place(gaps.nextSetBit(0)) + ".",
                false));
    }

    /** Returns all the columns as numbers, which are read in one pass. */
    double[][] allNumbers() {
        synchronized (source) {
            if (!numbers.keySet().containsAll(columns)) {
                double[][] read = source.numbers(columns);
                IntStream.range(0, read.length).forEach(i -> numbers.put(columns.get(i), read[i]));
            }
            return columns.stream().map(this::numbers).toArray(double[][]::new);
        }
    }

    @Override
    public int size() {
        return kept.length;
    }

    @Override
    public double[] numbers(String name) {
        return numbers(column(name));
    }

    @Override
    public int[] integers(String name) {
        double[] values = numbers(name);
        for (int i = 0; i < values.length; i++) {
            if (values[i] != (int) values[i]) {
                throw refusal(column(name), kept[i], "is not a whole number of up to nine digits");
            }
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    @Override
    public List<String> text(String name) {
        // An accent may be a letter's own or follow it, and must not make two categories.
        List<String> text = Arrays.stream(kept)
                .mapToObj(texts(column(name))::get)
                .map(value -> Normalizer.normalize(value, Normalizer.Form.NFC))
                .toList();
        if (legacyEncoding && !text.stream().allMatch(StandardCharsets.US_ASCII.newEncoder()::canEncode)) {
            warnings.accept(new Warning(
                    "encoding",
                    file.getFileName() + " is not Unicode, and its text was read as Western European (Windows-1252)."
                            + " If that garbles it, save the file as UTF-8.",
                    false));
        }
        return text;
    }

    @Override
    public List<String> levels(String name) {
        List<String> levels = text(name).stream().distinct().sorted().toList();
        return levels.stream().allMatch(level -> level.matches("-?\\d+(\\.\\d+)?"))
                ? levels.stream().sorted(Comparator.comparing(BigDecimal::new)).toList()
                : levels;
    }

    @Override
    public int[] categories(String name) {
        Map<String, Integer> indices = new HashMap<>();
        levels(name).forEach(level -> indices.put(level, indices.size()));
        return text(name).stream()
                .mapToInt(text -> Objects.requireNonNull(indices.get(text)))
                .toArray();
    }

    @Override
    public List<LocalDateTime> dates(String name) {
        int column = column(name);
        List<Optional<LocalDateTime>> all = Dates.parse(texts(column), (row, fault) -> refusal(column, row, fault));
        return Arrays.stream(kept).mapToObj(row -> all.get(row).orElseThrow()).toList();
    }

    private double[] numbers(int column) {
        synchronized (source) {
            double[] all = numbers.computeIfAbsent(column, wanted -> source.numbers(List.of(wanted))[0]);
            return Arrays.stream(kept).mapToDouble(row -> all[row]).toArray();
        }
    }

    private List<String> texts(int column) {
        synchronized (source) {
            return texts.computeIfAbsent(column, source::texts);
        }
    }

    private int column(String name) {
        int column = source.named(name);
        if (!columns.contains(column)) {
            throw new BadInputException("the model reads the column '" + name + "' of rows that it chose by "
                    + labels(columns) + ": name it in the call of rows too");
        }
        return column;
    }

    /** R writes a vector of one element to JSON as a scalar. */
    private int length(int column) {
        int[] shape = source.shape(column);
        if (shape.length > 1) {
            throw new BadInputException(
                    file + ": " + source.label(column) + " must be a vector, but has " + shape.length + " dimensions");
        }
        return shape.length == 0 ? 1 : shape[0];
    }

    private BadInputException refusal(int column, int row, String fault) {
        return new BadInputException(file + ", " + source.place(row) + ": '"
                + texts(column).get(row).replaceAll("\\p{Cntrl}", " ") + "' in column " + source.label(column) + " "
                + fault);
    }

    private String labels(List<Integer> some) {
        int shown = 12;
        return some.stream().limit(shown).map(source::label).collect(Collectors.joining(", "))
                + (some.size() > shown ? ", ..." : "");
    }
}
