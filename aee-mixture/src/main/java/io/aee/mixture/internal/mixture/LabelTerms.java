package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.util.List;

/**
 * The log probabilities of some labels in all of a mixture's components. They are worked out from those of the usual
 * labels, so a state pays only for the labels in which it differs, which are few in a sparse model.
 */
final class LabelTerms {
    private final int[] cells;
    private final int[] usual;
    private final double[] usualTerms;
    private final double[][] changes;

    LabelTerms(List<LabelTables> tables, int[] usual) {
        CoordinateLayout layout = tables.get(0).layout;
        this.cells = layout.cells;
        this.usual = usual;
        this.usualTerms =
                tables.stream().mapToDouble(own -> own.logProbability(usual)).toArray();
        this.changes = new double[layout.cellCount()][tables.size()];
        for (int label = 0; label < usual.length; label++) {
            for (int c = 0; c < tables.size(); c++) {
                double[] logs = tables.get(c).logs;
                for (int cell = cells[label]; cell < cells[label + 1]; cell++) {
                    changes[cell][c] = logs[cell] - logs[cells[label] + usual[label]];
                }
            }
        }
    }

    /** Fills in the terms. Without labels it leaves them at 0. */
    void fill(int[] labels, double[] terms) {
        System.arraycopy(usualTerms, 0, terms, 0, labels.length == 0 ? 0 : terms.length);
        for (int label = 0; label < labels.length; label++) {
            if (labels[label] != usual[label]) {
                Matrices.addScaled(terms, 1, changes[cells[label] + labels[label]]);
            }
        }
    }
}
