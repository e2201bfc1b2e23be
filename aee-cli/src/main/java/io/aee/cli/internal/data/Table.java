package io.aee.cli.internal.data;

import io.aee.api.BadInputException;
import io.aee.api.Warning;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file seen as columns. It keeps the text, and parses only the columns that are asked for. */
final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|mean|average):?");

    private final Path file;
    private final String text;
    private final @Nullable DecimalMark givenMark;
    private final Consumer<Warning> warnings;
    private final char separator;
    private final Layout layout;
    private final List<Column> columns;
    private int rowCount;

    Table(Path file, @Nullable DecimalMark givenMark, Consumer<Warning> warnings) {
        this.file = file;
        this.text = TextFile.read(file);
        this.givenMark = givenMark;
        this.warnings = warnings;
        this.separator = Separators.of(text, givenMark);
        this.layout = Layout.of(firstRows());
        int first = layout.rowNames() ? 1 : 0;
        this.columns = IntStream.range(first, layout.width())
                .mapToObj(field -> new Column(field, field - first + 1, layout.headings(field)))
                .toList();
        survey();
    }

    List<Column> columns() {
        return columns;
    }

    /** Returns whether the two columns may really be one, of numbers with decimal commas. */
    boolean maySplitDecimals() {
        return separator == ',' && layout.above().isEmpty() && columns.size() == 2 && !anyColumnHas(DecimalMark.POINT);
    }

    int firstLine() {
        return layout.firstLine();
    }

    /** Returns a column's numbers, with NaN for each missing one. */
    double[] values(Column column) {
        column.firstText().ifPresent(cell -> {
            throw error(
                    cell.line(),
                    cell.shown() + " in column " + column.label()
                            + " is not a number; correct it, or write NA if it is missing");
        });
        DecimalMark mark = givenMark == null ? markOf(column) : givenMark;
        return rows().mapToDouble(row -> value(row.cell(column.field()), mark)).toArray();
    }

    /** Returns the line of the row with this index. */
    int lineOf(int row) {
        return rows().skip(row).findFirst().orElseThrow().line();
    }

    BadInputException error(int line, String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause);
    }

    private List<Row> firstRows() {
        List<Row> rows = Separators.sample(text, separator);
        if (rows.isEmpty()) {
            throw new BadInputException(file + " is empty");
        }
        if (rows.stream().noneMatch(Row::hasNumber)) {
            Row row = rows.get(Math.min(1, rows.size() - 1));
            throw error(
                    row.line(),
                    "found no numbers, only text such as " + row.cell(0).shown());
        }
        return rows;
    }

    private Stream<Row> rows() {
        return RowReader.rows(text, separator).dropWhile(row -> row.line() < layout.firstLine());
    }

    private void survey() {
        Row last = rows().map(this::observe).reduce((previous, row) -> row).orElseThrow();
        last.cells().stream()
                .filter(cell -> TOTAL.matcher(cell.text()).matches())
                .findFirst()
                .ifPresent(cell -> {
                    throw error(
                            cell.line(),
                            "the row " + cell.shown() + " sums up the data and is not part of them; delete it");
                });
        if (layout.above().size() > 1) {
            warnings.accept(new Warning(
                    "skipped-lines",
                    file.getFileName() + ": the data begin on line " + layout.firstLine()
                            + "; what stands above was taken for a title and a header.",
                    false));
        }
        int headerLine = layout.above().stream().mapToInt(Row::line).max().orElse(layout.firstLine() - 1);
        int blank = last.line() - headerLine - rowCount;
        if (layout.width() == 1 && blank > 0) {
            warnings.accept(new Warning(
                    "blank-rows",
                    file.getFileName() + ": " + blank + " blank or comment line(s) among the values were left out.",
                    false));
        }
    }

    private Row observe(Row row) {
        checkWidth(row);
        columns.forEach(column -> column.observe(row.cell(column.field())));
        rowCount++;
        return row;
    }

    private void checkWidth(Row row) {
        if (row.width() > RowReader.MAX_COLUMNS) {
            throw error(row.line(), "more columns than the limit of " + RowReader.MAX_COLUMNS);
        }
        boolean lacksFields = IntStream.range(row.width(), layout.width())
                .anyMatch(field ->
                        layout.above().isEmpty() || !layout.headings(field).isEmpty() || field == layout.width() - 1);
        if (lacksFields || row.cells().stream().skip(layout.width()).anyMatch(cell -> !cell.isEmpty())) {
            throw error(
                    row.line(),
                    "the row that begins with " + row.cell(0).shown() + " has " + row.width()
                            + " field(s), but the others have " + layout.width());
        }
    }

    private double value(Cell cell, DecimalMark mark) {
        double value = mark.parse(cell.text());
        if (Double.isInfinite(value)) {
            throw error(cell.line(), cell.shown() + " is too large a number");
        }
        if (Double.isNaN(value) && !cell.isMissing()) {
            throw error(
                    cell.line(),
                    cell.shown() + " is not a number with a decimal "
                            + mark.name().toLowerCase(Locale.ROOT) + ", as the others are");
        }
        return value;
    }

    /** Tells the decimal mark from the column, failing that from the rest of the file, and never guesses silently. */
    private DecimalMark markOf(Column column) {
        Optional<Cell> point = column.doubtful(DecimalMark.POINT);
        Optional<Cell> comma = column.doubtful(DecimalMark.COMMA);
        Optional<DecimalMark> needed = Stream.of(DecimalMark.values())
                .filter(mark -> column.needs(mark).isPresent())
                .min(Comparator.comparingInt(
                        mark -> column.needs(mark).orElseThrow().line()));
        if (needed.isPresent()) {
            // One 9,172 among numbers like 9.35 is as likely a slip of the finger as nine thousand.
            Optional<Cell> stray = needed.get() == DecimalMark.POINT ? comma : point;
            if (stray.isPresent() && !column.hasWholeNumber()) {
                throw ambiguous(stray.get());
            }
            return needed.get();
        }
        if (comma.isEmpty()) {
            if (point.isPresent() && anyColumnNeeds(DecimalMark.COMMA)) {
                throw ambiguous(point.get());
            }
            return DecimalMark.POINT;
        }
        if (point.isPresent() || anyColumnHas(DecimalMark.POINT)) {
            throw ambiguous(comma.get());
        }
        if (separator != ';' && !anyColumnNeeds(DecimalMark.COMMA)) {
            if (comma.get().quoted() || column.hasWholeNumber()) {
                throw ambiguous(comma.get());
            }
            warnings.accept(new Warning(
                    "decimal-comma",
                    file.getFileName() + ": the comma in " + comma.get().shown()
                            + " was read as a decimal mark. If it separates thousands, give --decimal point.",
                    false));
        }
        return DecimalMark.COMMA;
    }

    private boolean anyColumnNeeds(DecimalMark mark) {
        return columns.stream()
                .anyMatch(column -> column.isNumeric() && column.needs(mark).isPresent());
    }

    private boolean anyColumnHas(DecimalMark mark) {
        return anyColumnNeeds(mark)
                || columns.stream()
                        .anyMatch(column ->
                                column.isNumeric() && column.doubtful(mark).isPresent());
    }

    private BadInputException ambiguous(Cell cell) {
        return error(
                cell.line(),
                "the mark in " + cell.shown()
                        + " could be a decimal mark or separate thousands; give --decimal point or --decimal comma");
    }
}
