package io.aee.api;

import java.nio.file.Path;
import java.util.List;

/** The table behind {@code --data}. Missing values are left out and reported, never read as 0. */
@FunctionalInterface
public interface Data {
    /** Returns the column that {@code --column} picks, or else the only numeric one, without its missing values. */
    double[] column();

    /**
     * Returns the named columns, one array each, of the rows that have a value in all of them. A column can also be
     * named by its number, from 1.
     */
    default double[][] columns(String... names) {
        throw new BadInputException("these data are a single column, without a name");
    }

    /** Returns the file, for a model that reads a format of its own. */
    default Path file() {
        throw new BadInputException("these data did not come from a file");
    }

    /** Returns what the user should know about the reading so far, such as that values were missing. */
    default List<Warning> warnings() {
        return List.of();
    }

    /** Returns a single column held in memory. */
    static Data of(double... values) {
        double[] copy = values.clone();
        return copy::clone;
    }
}
