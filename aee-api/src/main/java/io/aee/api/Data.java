package io.aee.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The table or the variables behind {@code --data}. Missing values are left out and reported, never read as 0. */
@FunctionalInterface
public interface Data {
    /** Returns the column that {@code --column} picks, or else the only numeric one, without its missing values. */
    double[] column();

    /**
     * Returns the named columns, one array each, of the rows that have a value in all of them. A column can also be
     * named by its number, from 1. TRUE is 1, FALSE is 0, and a date is the days since the start of 1970.
     */
    default double[][] columns(String... names) {
        throw unnamed();
    }

    /** Returns the rows that have a value in all the named columns, to be read as numbers, text, categories or dates. */
    default Rows rows(String... names) {
        throw unnamed();
    }

    /** Returns all of a variable's numbers, with the last index running fastest. A missing value is refused. */
    default double[] array(String name) {
        throw unnamed();
    }

    /** Returns a variable's size in each dimension: none for a scalar, and one for a vector or a table's column. */
    default int[] shape(String name) {
        throw unnamed();
    }

    /** Returns a variable that is a single number. */
    default double number(String name) {
        double[] values = array(name);
        if (values.length != 1) {
            throw new BadInputException(
                    "'" + name + "' in the data must be one number, but has " + values.length + " values");
        }
        return values[0];
    }

    /** Returns a variable that is a single whole number. */
    default int integer(String name) {
        double value = number(name);
        if (value != (int) value) {
            throw new BadInputException("'" + name + "' in the data must be a whole number, not " + value);
        }
        return (int) value;
    }

    /** Returns a variable with two dimensions, row by row. */
    default double[][] matrix(String name) {
        int[] shape = shape(name);
        double[] values = array(name);
        // JSON writes a matrix without rows as an empty vector.
        if (shape.length != 2 && !Arrays.equals(shape, new int[] {0})) {
            throw new BadInputException(
                    "'" + name + "' in the data must be a matrix, but has " + shape.length + " dimension(s)");
        }
        return IntStream.range(0, shape[0])
                .mapToObj(row -> Arrays.copyOfRange(values, row * shape[1], (row + 1) * shape[1]))
                .toArray(double[][]::new);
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

    private static BadInputException unnamed() {
        return new BadInputException("these data are a single column, without a name");
    }
}
