package io.aee.motif.internal.discovery;

import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.Dna;

/** Adds up the bases in and around probable sites, each in its site's own direction. */
public final class BaseCounter {
    private final Dna dna;
    private final int width;
    private final int margin;
    private final double[] cells;
    private final double[] costs;
    private double sites;

    /** Starts an empty count of a motif's columns and {@code margin} more on each side. */
    public BaseCounter(Dna dna, int width, int margin) {
        this.dna = dna;
        this.width = width;
        this.margin = margin;
        this.costs = new double[width + 2 * margin];
        this.cells = new double[costs.length * Bases.COUNT];
    }

    /** Adds a site, which must fit. Its flanks count as far as the next gap. */
    public void add(int start, boolean reverse, double weight) {
        Sequences sequences = dna.sequences();
        int from = start;
        while (from > start - margin && sequences.fits(from - 1, 1)) {
            from--;
        }
        int to = start + Math.min(width + margin, sequences.room(start));
        for (int at = from; at < to; at++) {
            int column = at - start + margin;
            int cell = column * Bases.COUNT + sequences.base(at);
            cells[reverse ? cells.length - 1 - cell : cell] += weight;
            costs[reverse ? costs.length - 1 - column : column] +=
                    weight * dna.background().cost(at, 1);
        }
        sites += weight;
    }

    /** Returns the summed weight of the sites. */
    public double sites() {
        return sites;
    }

    /** Returns the counts of all columns, margins included. */
    public Counts counts() {
        return new Counts(cells.clone());
    }

    /**
     * Returns minus the log probability of a column's bases under the background or, if that does better, under the plain
     * composition. Otherwise a column with no preference at all would gain wherever the background's chain fits badly.
     */
    double surprisal(int column, double gcContent) {
        int first = column * Bases.COUNT;
        double plain = -(cells[first] + cells[first + 3]) * Math.log((1 - gcContent) / 2)
                - (cells[first + 1] + cells[first + 2]) * Math.log(gcContent / 2);
        return Math.min(plain, Background.nats(costs[column]));
    }
}
