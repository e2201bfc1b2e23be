package io.aee.api;

import java.time.LocalDateTime;
import java.util.List;

/**
 * The rows of some {@link Data} that have a value in each of a few columns. Every method lists the same rows in the same
 * order, and takes the name of one of those columns. Do not implement it.
 */
public interface Rows {
    /** Returns the number of rows. */
    int size();

    /** Returns a column as numbers. TRUE is 1, FALSE is 0, and a date is the days since the start of 1970. */
    double[] numbers(String name);

    /** Returns a column of whole numbers. */
    int[] integers(String name);

    /** Returns a column as it is written. */
    List<String> text(String name);

    /** Returns the different values in a column, sorted: by size if they are numbers, and otherwise by their letters. */
    List<String> levels(String name);

    /** Returns each row's category: the index of its value in {@link #levels}, from 0. */
    int[] categories(String name);

    /** Returns a column of dates, at midnight unless they have a time. A time with a zone is given in UTC. */
    List<LocalDateTime> dates(String name);
}
