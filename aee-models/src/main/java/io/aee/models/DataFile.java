package io.aee.models;

import io.aee.api.BadInputException;
import io.aee.api.Data;
import io.aee.api.Warning;
import io.aee.models.internal.data.DecimalMark;
import io.aee.models.internal.data.TableData;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data file, as {@code --data} reads it. It is read when first asked for, and once only, however many threads ask.
 *
 * <pre>{@code
 * Data data = DataFile.at(Path.of("galaxies.csv")).withColumn("velocity");
 * }</pre>
 */
public final class DataFile implements Data {
    private final Path file;
    private final @Nullable String picked;
    private final @Nullable DecimalMark mark;
    private final TableData table;

    private DataFile(Path file, @Nullable String picked, @Nullable DecimalMark mark) {
        this.file = file;
        this.picked = picked;
        this.mark = mark;
        this.table = new TableData(file, picked, mark);
    }

    /** Names a file. */
    public static DataFile at(Path file) {
        return new DataFile(file, null, null);
    }

    /** Returns this file with the column that {@link #column()} gives: by its name, or its number from 1. */
    public DataFile withColumn(String name) {
        return new DataFile(file, name, mark);
    }

    /** Returns this file with its decimal mark, {@code '.'} or {@code ','}, for where the numbers leave it open. */
    public DataFile withDecimalMark(char decimal) {
        if (decimal != '.' && decimal != ',') {
            throw new BadInputException("the decimal mark must be a point or a comma, not '" + decimal + "'");
        }
        return new DataFile(file, picked, decimal == '.' ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    @Override
    public double[] column() {
        return table.column();
    }

    @Override
    public double[][] columns(String... names) {
        return table.columns(names);
    }

    @Override
    public Path file() {
        return table.file();
    }

    @Override
    public List<Warning> warnings() {
        return table.warnings();
    }

    /** Refuses data, or a choice of column, that the model with this name has not asked for. */
    public void requireReadBy(String model) {
        table.requireReadBy(model);
    }
}
