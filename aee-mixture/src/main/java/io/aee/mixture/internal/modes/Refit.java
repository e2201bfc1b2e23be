package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.MixtureFit;
import io.aee.mixture.internal.mixture.WeightedDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One round of fitting for one half of the replicates, from their own draws and new components alone. */
final class Refit {
    /** With fewer independent draws than this for each component that matters, only the new components are added. */
    private static final double FEWEST_DRAWS = 6;

    /** Another chart must gain this much in mean log density to be worth the change. */
    private static final double WORTHWHILE = 0.05;

    /** Charts are compared by dense covariances, and so only up to this dimension. */
    private static final int MOST_CHARTED = 60;

    final Fit start;
    private final Runnable checkStop;
    final List<Draw> draws;

    private final List<MixtureFit> fits = new ArrayList<>();

    /**
     * Adds the new components to a fit, and improves it without splitting anything yet.
     *
     * @param flattened the fit that the draws were proposed from
     */
    Refit(Fit fit, Fit flattened, List<Component> births, List<Draw> draws, Runnable checkStop) {
        this.draws = draws;
        this.checkStop = checkStop;
        this.start = fit.with(
                fit.factors.stream().map(factor -> withBirths(factor, births)).toList());
        double total = draws.stream().mapToDouble(Draw::weight).sum();
        double[] weights =
                draws.stream().mapToDouble(draw -> draw.weight() / total).toArray();
        double[][] points = pointsIn(start.chart);
        double[] effectiveSizes =
                draws.stream().mapToDouble(Draw::effectiveSize).toArray();
        double[] logWeights = draws.stream().mapToDouble(Draw::logWeight).toArray();
        double effectiveSize = Arrays.stream(effectiveSizes).sum();
        boolean[] second = new boolean[draws.size()];
        IntStream.range(0, second.length).forEach(i -> second[i] = draws.get(i).second());
        double needed = FEWEST_DRAWS
                * fit.factors.stream()
                        .mapToDouble(Refit::effectiveComponents)
                        .max()
                        .orElseThrow();
        for (int f = 0; f < start.factors.size() && effectiveSize >= needed; f++) {
            Mixture factor = start.factors.get(f);
            List<Component> proposed = flattened.factors.get(f).components();
            double[] expected = new double[factor.components().size()];
            Arrays.setAll(
                    expected,
                    j -> j < proposed.size() ? effectiveSize * proposed.get(j).weight() : 0);
            fits.add(new MixtureFit(
                    factor,
                    expected,
                    new WeightedDraws(project(points, factor.axes()), weights, effectiveSizes, logWeights, second),
                    checkStop));
        }
    }

    private static double effectiveComponents(Mixture mixture) {
        return 1
                / mixture.components().stream()
                        .mapToDouble(own -> own.weight() * own.weight())
                        .sum();
    }

    private static Mixture withBirths(Mixture factor, List<Component> births) {
        return new Mixture(Stream.concat(
                        factor.components().stream(),
                        births.stream()
                                .filter(birth -> Arrays.equals(
                                        birth.shape().axes().indices(),
                                        factor.axes().indices())))
                .toList());
    }

    private double[][] pointsIn(Domain chart) {
        return draws.stream().map(draw -> chart.toFree(draw.state())).toArray(double[][]::new);
    }

    private static double[][] project(double[][] whole, Axes axes) {
        return Arrays.stream(whole).map(axes::project).toArray(double[][]::new);
    }

    /** Splits the components that fit worst, and ends the fit, in the chart with these linear coordinates. */
    Fit finishIn(BitSet linear) {
        if (linear.equals(start.linear)) {
            return finish();
        }
        Fit moved = start.with(fits.stream().map(MixtureFit::finish).toList()).in(linear);
        return new Refit(moved, moved, List.of(), draws, checkStop).finish();
    }

    private Fit finish() {
        if (fits.isEmpty()) {
            return start;
        }
        double[] logWeights = new double[draws.size()];
        for (int i = 0; i < logWeights.length; i++) {
            logWeights[i] = draws.get(i).logTarget()
                    + start.chart.logJacobian(draws.get(i).state());
            for (MixtureFit fit : fits) {
                logWeights[i] -= fit.logDensity(i);
            }
        }
        // The weights are those of the whole product, and so hold the noise of the other factors' fits too.
        double[] noises = fits.stream().mapToDouble(MixtureFit::noise).toArray();
        IntStream.range(0, noises.length)
                .forEach(
                        f -> fits.get(f).split(logWeights, Arrays.stream(noises).sum() - noises[f], fits.size()));
        return start.with(fits.stream().map(MixtureFit::finish).toList());
    }

    /**
     * Returns the coordinates that are best fitted on the user's scale, without a logarithm or logit: none of a
     * factor's, all of them, or each as its own marginals suggest.
     */
    static BitSet bestChart(List<Refit> halves) {
        Fit fit = halves.get(0).start;
        BitSet best = fit.linear;
        if (halves.stream().anyMatch(half -> half.fits.isEmpty())) {
            return best;
        }
        for (int f = 0; f < fit.factors.size(); f++) {
            int factor = f;
            int[] free = fit.factors.get(f).axes().indices();
            double[] state = halves.get(0).draws.get(0).state();
            BitSet bounded = new BitSet();
            Arrays.stream(free)
                    .map(fit.domain::coordinateOf)
                    .filter(c -> !Arrays.equals(
                            fit.domain.withoutBounds(other -> other == c).toFree(state), fit.domain.toFree(state)))
                    .forEach(bounded::set);
            if (bounded.isEmpty() || free.length > MOST_CHARTED) {
                continue;
            }
            BitSet none = (BitSet) best.clone();
            none.andNot(bounded);
            BitSet all = (BitSet) best.clone();
            all.or(bounded);
            BitSet each = (BitSet) none.clone();
            for (int axis : free) {
                int coordinate = fit.domain.coordinateOf(axis);
                BitSet one = (BitSet) none.clone();
                one.set(coordinate);
                int[] alone = {axis};
                each.set(
                        coordinate,
                        bounded.get(coordinate)
                                && halves.get(0).entropy(factor, one, alone)
                                        < halves.get(0).entropy(factor, none, alone));
            }
            BitSet current = best;
            double least = Double.POSITIVE_INFINITY;
            for (BitSet linear : new LinkedHashSet<>(List.of(current, none, all, each))) {
                double entropy = halves.stream()
                                .mapToDouble(half -> half.entropy(factor, linear, free))
                                .average()
                                .orElseThrow()
                        - (linear.equals(current) ? WORTHWHILE : 0);
                if (entropy < least) {
                    least = entropy;
                    best = linear;
                }
            }
        }
        return best;
    }

    /** Returns minus the mean log density, up to a constant, that Gaussians along some axes of a chart would reach. */
    private double entropy(int factor, BitSet linear, int[] free) {
        BitSet shown = new BitSet();
        Arrays.stream(free).map(start.domain::coordinateOf).forEach(shown::set);
        Domain chart = start.domain.withoutBounds(c -> linear.get(c) || !shown.get(c));
        Axes axes = new Axes(start.domain, free);
        double[] counted = new double[draws.size()];
        double entropy = fits.get(factor).logVolume(project(pointsIn(chart), axes), axes, counted);
        for (int i = 0; i < counted.length; i++) {
            entropy += counted[i] == 0
                    ? 0
                    : counted[i] * chart.logJacobian(draws.get(i).state());
        }
        return entropy;
    }
}
