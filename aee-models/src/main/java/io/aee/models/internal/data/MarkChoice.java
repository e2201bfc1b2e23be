package io.aee.models.internal.data;

import io.aee.api.BadInputException;
import io.aee.api.Warning;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tells a column's decimal mark from the column, failing that from the rest of the file, and never guesses silently. */
record MarkChoice(Path file, List<Column> columns, char separator, Consumer<Warning> warnings) {
    DecimalMark of(Column column) {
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
            // Semicolons go with decimal commas, under which 1.234 beside 987 is a count.
            boolean likeCounts = separator == ';' && column.hasWholeNumber() && !anyColumnNeeds(DecimalMark.POINT);
            if (point.isPresent() && (likeCounts || anyColumnNeeds(DecimalMark.COMMA))) {
                throw ambiguous(point.get());
            }
            if (point.isPresent() && separator == ';' && !anyColumnNeeds(DecimalMark.POINT)) {
                warn(point.get(), "point", "comma");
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
            warn(comma.get(), "comma", "point");
        }
        return DecimalMark.COMMA;
    }

    private void warn(Cell cell, String mark, String other) {
        warnings.accept(new Warning(
                "decimal-" + mark,
                file.getFileName() + ": the " + mark + " in " + cell.shown()
                        + " was read as a decimal mark. If it separates thousands, give --decimal " + other + ".",
                false));
    }

    private boolean anyColumnNeeds(DecimalMark mark) {
        return columns.stream()
                .anyMatch(column -> column.isNumeric() && column.needs(mark).isPresent());
    }

    boolean anyColumnHas(DecimalMark mark) {
        return anyColumnNeeds(mark)
                || columns.stream()
                        .anyMatch(column ->
                                column.isNumeric() && column.doubtful(mark).isPresent());
    }

    private BadInputException ambiguous(Cell cell) {
        return new BadInputException(file + ", line " + cell.line() + ": the mark in " + cell.shown()
                + " could be a decimal mark or separate thousands; give --decimal point or --decimal comma");
    }
}
