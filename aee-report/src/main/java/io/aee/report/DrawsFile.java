package io.aee.report;

import com.fasterxml.jackson.core.io.NumberInput;
import io.aee.api.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An evenly thinned part of one replicate's draws, read in one pass whatever their number. */
final class DrawsFile implements Consumer<String> {
    private final int most;
    private List<String> kept = new ArrayList<>();
    private int stride = 1;
    private int size;
    private boolean pastHeader;

    private DrawsFile(int most) {
        this.most = most;
    }

    /**
     * A draw.
     *
     * @param index its place among all those in the file, from 0
     * @param values the log density and then the parameters
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared or changed, and boxing them costs time.
    record Row(int index, double[] values) {}

    /** Returns at most {@code most} draws with their first {@code columns} values; none if there is no such file. */
    static List<Row> read(Path file, int most, int columns) {
        DrawsFile draws = new DrawsFile(most);
        Lines.read(file, draws);
        List<Row> rows = new ArrayList<>();
        for (int pick : Picks.evenly(draws.kept.size(), most)) {
            int index = pick * draws.stride;
            try {
                rows.add(new Row(index, parse(draws.kept.get(pick), columns)));
            } catch (NumberFormatException | IndexOutOfBoundsException e) {
                throw new BadInputException(
                        file + " is not as aee wrote it, at draw " + (index + 1) + ": restore it, or move it away", e);
            }
        }
        return rows;
    }

    @Override
    public void accept(String line) {
        if (line.startsWith("#")) {
            return;
        }
        if (pastHeader && size++ % stride == 0) {
            kept.add(line);
        }
        pastHeader = true;
        if (kept.size() > 2 * most) {
            List<String> half = new ArrayList<>();
            for (int i = 0; i < kept.size(); i += 2) {
                half.add(kept.get(i));
            }
            kept = half;
            stride *= 2;
        }
    }

    private static double[] parse(String line, int columns) {
        double[] values = new double[columns];
        int start = 0;
        for (int column = 0; column < columns; column++) {
            int comma = line.indexOf(',', start);
            int end = comma < 0 ? line.length() : comma;
            String cell = line.substring(start, end);
            values[column] = cell.endsWith("inf") ? Double.NaN : NumberInput.parseDouble(cell, true);
            start = end + 1;
        }
        return values;
    }
}
