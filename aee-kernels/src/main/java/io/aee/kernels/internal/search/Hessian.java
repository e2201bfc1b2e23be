package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Minus a landscape's second derivatives, in units of its widths, by central differences of the gradient or the density. */
final class Hessian {
    /** Above this dimension differences of the density take too many evaluations, and eigenvectors too much time. */
    static final int MOST_DIFFERENCED = 300;

    /** Differences are taken over this part of a width. */
    private static final double STENCIL = 0.1;

    /** In many dimensions a smaller entry is rounding error, and would only fill in a sparse factor. */
    private static final double ROUNDING = 1e-7;

    /** The coordinates do not interact if the squares of the entries between them add up to less than this. */
    private static final double LEAST_INTERACTION = 1e-4;

    private Hessian() {}

    /** Returns the matrix; null at a wall, if the allowance does not cover it, or if no coordinates interact. */
    static double @Nullable [][] of(Landscape land, Spot spot, double[] widths) {
        int size = widths.length;
        double[][] matrix = land.differentiable() ? fromGradients(land, spot, widths) : null;
        if (matrix == null) {
            matrix = pairs(land, spot, widths)
                    .map(pairs -> fromDensities(land, spot, widths, pairs))
                    .orElse(null);
        }
        double interaction = 0;
        for (int i = 0; matrix != null && i < size; i++) {
            for (int j = 0; j < i; j++) {
                double entry = (matrix[i][j] + matrix[j][i]) / 2;
                matrix[i][j] = size > Matrices.LARGE && Math.abs(entry) < ROUNDING ? 0 : entry;
                matrix[j][i] = matrix[i][j];
                interaction += entry * entry;
            }
        }
        return interaction < LEAST_INTERACTION ? null : matrix;
    }

    private static double @Nullable [][] fromGradients(Landscape land, Spot spot, double[] widths) {
        int size = widths.length;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] point = spot.point().clone();
                point[i] += sign * STENCIL * widths[i];
                double[] gradient = land.gradient(point);
                if (gradient == null) {
                    return null;
                }
                Matrices.addScaled(matrix[i], -sign / (2 * STENCIL), Climb.scaled(gradient, widths));
            }
        }
        return matrix;
    }

    /** Returns the pairs of coordinates to measure, if the allowance covers them. */
    private static Optional<List<int[]>> pairs(Landscape land, Spot spot, double[] widths) {
        int size = widths.length;
        Optional<List<int[]>> few = size > Matrices.LARGE
                ? Interactions.ifFew(
                        land,
                        spot,
                        Arrays.stream(widths).map(width -> STENCIL * width).toArray())
                : Optional.empty();
        if (few.isPresent() || size > MOST_DIFFERENCED || land.left() <= (size + 10L) * size) {
            return few;
        }
        return Optional.of(IntStream.range(0, size)
                .boxed()
                .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
                .toList());
    }

    private static double @Nullable [][] fromDensities(Landscape land, Spot spot, double[] widths, List<int[]> pairs) {
        double[][] matrix = new double[widths.length][widths.length];
        for (int i = 0; i < widths.length; i++) {
            matrix[i][i] = bend(land, spot, widths, i, i);
            if (!Double.isFinite(matrix[i][i])) {
                return null;
            }
        }
        for (int[] pair : pairs) {
            int i = pair[0];
            int j = pair[1];
            matrix[i][j] = (bend(land, spot, widths, i, j) - matrix[i][i] - matrix[j][j]) / 2;
            matrix[j][i] = matrix[i][j];
            if (!Double.isFinite(matrix[i][j])) {
                return null;
            }
        }
        return matrix;
    }

    /** Returns minus the second derivative along a step in two coordinates, which may be the same. */
    private static double bend(Landscape land, Spot spot, double[] widths, int i, int j) {
        double[] step = new double[widths.length];
        step[i] = STENCIL * widths[i];
        step[j] = STENCIL * widths[j];
        return (2 * spot.height()
                        - land.along(spot, 1, step).height()
                        - land.along(spot, -1, step).height())
                / (STENCIL * STENCIL);
    }
}
