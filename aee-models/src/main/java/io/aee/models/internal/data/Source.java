package io.aee.models.internal.data;

import io.aee.api.Warning;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The columns of a table or the variables of a JSON file, each known by its index. */
public interface Source {
    /** Reads the text of a file of either kind, and tells {@code warnings} of whatever it has to guess, now or later. */
    static Source read(Path file, String text, @Nullable DecimalMark mark, Consumer<Warning> warnings) {
        return StanJson.isJson(file, text)
                ? new StanJson(file, text)
                : new TableSource(file, new DataTable(file, text, mark, warnings));
    }

    /** Returns the column with this name, or refuses the name. */
    int named(String name);

    /** Returns the column that is meant when none is named, or refuses to choose. */
    int usual();

    /** Returns a column's name in quotes, or else its number. */
    String label(int column);

    /** Returns a column's size in each dimension. */
    int[] shape(int column);

    /** Returns which of a column's values are missing. The caller does not change it. */
    BitSet missing(int column);

    /** Returns the numbers of each column, with NaN for each missing one, or refuses a column of text. */
    double[][] numbers(List<Integer> columns);

    /** Returns a column as it is written, with an empty text for each missing value. */
    List<String> texts(int column);

    /** Returns where a row is, such as "line 7". */
    String place(int row);
}
