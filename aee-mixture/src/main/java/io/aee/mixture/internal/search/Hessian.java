package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minus an objective's second derivatives, in units of its widths, by central differences of the gradient or the
 * density.
 */
final class Hessian {
    /** Above this dimension differences of the density take too many evaluations, and eigenvectors too much time. */
    static final int MOST_DIFFERENCED = 300;

    /** Differences are taken over this part of a width. */
    private static final double STENCIL = 0.1;

    /** In many dimensions a smaller entry is rounding error, and would only fill in a sparse factor. */
    private static final double ROUNDING = 1e-7;

    /** The coordinates do not interact if the squares of the entries between them add up to less than this. */
    private static final double LEAST_INTERACTION = 1e-4;

    /** So many pairs are measured before the next look for a boundary, which ends the measuring. */
    private static final int PAIRS_A_BATCH = 64;

    /** Beside the d² evaluations of the matrix, the widths along its eigenvectors take so many for each dimension. */
    private static final long SPARE_A_DIMENSION = 10L;

    private Hessian() {}

    /** Returns the matrix; null at a boundary, if the allowance does not cover it, or if no coordinates interact. */
    static double @Nullable [][] of(Objective objective, EvaluatedPoint point, double[] widths) {
        int size = widths.length;
        double[][] matrix = objective.differentiable() ? fromGradients(objective, point, widths) : null;
        if (matrix == null) {
            matrix = pairs(objective, point, widths)
                    .map(pairs -> fromDensities(objective, point, widths, pairs))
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

    private static double @Nullable [][] fromGradients(Objective objective, EvaluatedPoint point, double[] widths) {
        int size = widths.length;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] position = point.position().clone();
                position[i] += sign * STENCIL * widths[i];
                double[] gradient = objective.gradient(position);
                if (gradient == null) {
                    return null;
                }
                Matrices.addScaled(matrix[i], -sign / (2 * STENCIL), Bfgs.scaled(gradient, widths));
            }
        }
        return matrix;
    }

    /** Returns the pairs of coordinates to measure, if the allowance covers them. */
    private static Optional<List<int[]>> pairs(Objective objective, EvaluatedPoint point, double[] widths) {
        int size = widths.length;
        Optional<List<int[]>> few = size > Matrices.LARGE
                ? Interactions.ifFew(
                        objective,
                        point,
                        Arrays.stream(widths).map(width -> STENCIL * width).toArray())
                : Optional.empty();
        if (few.isPresent() || size > MOST_DIFFERENCED || objective.left() <= (size + SPARE_A_DIMENSION) * size) {
            return few;
        }
        return Optional.of(IntStream.range(0, size)
                .boxed()
                .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
                .toList());
    }

    private static double @Nullable [][] fromDensities(
            Objective objective, EvaluatedPoint point, double[] widths, List<int[]> pairs) {
        int size = widths.length;
        double[] own = bends(
                objective,
                point,
                widths,
                IntStream.range(0, size).mapToObj(i -> new int[] {i, i}).toList());
        double[] joint = own == null ? null : bends(objective, point, widths, pairs);
        if (own == null || joint == null) {
            return null;
        }
        double[][] matrix = new double[size][size];
        IntStream.range(0, size).forEach(i -> matrix[i][i] = own[i]);
        for (int k = 0; k < joint.length; k++) {
            int i = pairs.get(k)[0];
            int j = pairs.get(k)[1];
            matrix[i][j] = (joint[k] - own[i] - own[j]) / 2;
            matrix[j][i] = matrix[i][j];
        }
        return matrix;
    }

    /**
     * Returns minus the second derivative along a step in each two coordinates, which may be the same; null at a
     * boundary.
     */
    private static double @Nullable [] bends(
            Objective objective, EvaluatedPoint point, double[] widths, List<int[]> pairs) {
        double[] bends = new double[pairs.size()];
        for (int first = 0; first < bends.length; first += PAIRS_A_BATCH) {
            List<int[]> batch = pairs.subList(first, Math.min(bends.length, first + PAIRS_A_BATCH));
            List<EvaluatedPoint> ends = objective.at(2 * batch.size(), k -> {
                double[] position = point.position().clone();
                for (int axis : batch.get(k / 2)) {
                    position[axis] = point.position()[axis] + (k % 2 == 0 ? STENCIL : -STENCIL) * widths[axis];
                }
                return position;
            });
            for (int k = 0; k < batch.size(); k++) {
                bends[first + k] = (2 * point.logDensity()
                                - ends.get(2 * k).logDensity()
                                - ends.get(2 * k + 1).logDensity())
                        / (STENCIL * STENCIL);
                if (!Double.isFinite(bends[first + k])) {
                    return null;
                }
            }
        }
        return bends;
    }
}
