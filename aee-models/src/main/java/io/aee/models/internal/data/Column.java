package io.aee.models.internal.data;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has been seen in one column, from which follows whether it holds numbers and how they are written. */
final class Column {
    private final int field;
    private final String label;
    private final List<String> headings;
    private final BitSet gaps = new BitSet();
    private final BitSet missing = new BitSet();
    private int numbers;
    private int logicals;
    private int dates;
    private int texts;
    private boolean hasWholeNumber;
    private @Nullable Cell firstText;
    private @Nullable Cell needsPoint;
    private @Nullable Cell needsComma;
    private @Nullable Cell doubtfulPoint;
    private @Nullable Cell doubtfulComma;

    Column(int field, int number, List<String> headings) {
        this.field = field;
        this.label = headings.isEmpty() ? Integer.toString(number) : new Cell(0, headings.get(0), false).shown();
        this.headings = headings;
    }

    /** Returns its place in a row, from 0. */
    int field() {
        return field;
    }

    /** Returns its name in quotes, or else its number. */
    String label() {
        return label;
    }

    List<String> headings() {
        return headings;
    }

    /** Returns whether it is meant to hold numbers, though some of them may be spoilt. */
    boolean isNumeric() {
        return numbers > 0 && numbers >= texts;
    }

    /** Returns whether it is meant to hold TRUE and FALSE. */
    boolean isLogical() {
        return numbers == 0 && logicals > 0 && 2 * logicals >= texts;
    }

    /** Returns whether it is meant to hold dates. */
    boolean isDates() {
        return !isNumeric() && dates > 0 && 2 * dates >= texts;
    }

    boolean isText() {
        return texts > 0 && !isNumeric() && !isLogical() && !isDates();
    }

    /** Returns the rows without a value. Where any word could be a value, fewer words mean that there is none. */
    BitSet missing() {
        return texts > logicals + dates && !isNumeric() ? gaps : missing;
    }

    Optional<Cell> firstText() {
        return Optional.ofNullable(firstText);
    }

    /** Returns the first cell that is a number only under this mark. */
    Optional<Cell> needs(DecimalMark mark) {
        return Optional.ofNullable(mark == DecimalMark.POINT ? needsPoint : needsComma);
    }

    /** Returns the first cell, such as 9,172, in which this mark could also separate thousands. */
    Optional<Cell> doubtful(DecimalMark mark) {
        return Optional.ofNullable(mark == DecimalMark.POINT ? doubtfulPoint : doubtfulComma);
    }

    boolean hasWholeNumber() {
        return hasWholeNumber;
    }

    void observe(Cell cell, int row) {
        if (cell.isMissing()) {
            missing.set(row);
            gaps.set(row, cell.isGap());
            return;
        }
        double withPoint = DecimalMark.POINT.parse(cell.text());
        double withComma = DecimalMark.COMMA.parse(cell.text());
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            texts++;
            logicals += cell.isLogical() ? 1 : 0;
            dates += Dates.resembles(cell.text()) ? 1 : 0;
            firstText = Objects.requireNonNullElse(firstText, cell);
            return;
        }
        numbers++;
        if (Double.isNaN(withComma)) {
            needsPoint = Objects.requireNonNullElse(needsPoint, cell);
        } else if (Double.isNaN(withPoint)) {
            needsComma = Objects.requireNonNullElse(needsComma, cell);
        } else if (withPoint == withComma) {
            hasWholeNumber = true;
        } else if (cell.text().contains(".")) {
            doubtfulPoint = Objects.requireNonNullElse(doubtfulPoint, cell);
        } else {
            doubtfulComma = Objects.requireNonNullElse(doubtfulComma, cell);
        }
    }
}
