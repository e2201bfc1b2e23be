package io.aee.mixture.internal.modes;

import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.FoundMode;
import io.aee.mixture.internal.search.ModeSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Compares a fit with what the search has found since it was begun, and adds what it lacks. */
final class NewModes {
    /** A fit lacks a place if its density there falls short by this much, in logs. */
    private static final double SHORTFALL = 3;

    /** Less mass than this is left to the fit's own new components. */
    private static final double NOTABLE_MASS = 0.003;

    /** What was fitted keeps at least this weight, until the chains have weighed the two against each other. */
    private static final double LEAST_KEPT = 0.2;

    private NewModes() {}

    /** Returns whether some search knows of peaks with notable mass at which the fit is far too thin. */
    static boolean any(ModeAtlas atlas, List<ModeSearch> searches) {
        FitDensity density = new FitDensity(atlas.halves.get(0));
        ToDoubleFunction<EvaluatedPoint> logWeight = peak -> {
            double[] state = atlas.domain.fromFree(peak.position());
            return peak.logDensity() - atlas.domain.logJacobian(state) - density.logDensity(state);
        };
        double usual = logWeight.applyAsDouble(atlas.search.highest());
        for (ModeSearch search : searches) {
            List<FoundMode> modes = search.proposals();
            double[] shares = CategoricalSampler.shares(
                    modes.stream().mapToDouble(FoundMode::logMass).toArray());
            double lacking = IntStream.range(0, shares.length)
                    .filter(k -> modes.get(k).kind() == FoundMode.Type.PEAK
                            && logWeight.applyAsDouble(modes.get(k).top().point()) > usual + SHORTFALL)
                    .mapToDouble(k -> shares[k])
                    .sum();
            if (lacking > NOTABLE_MASS) {
                return true;
            }
        }
        return false;
    }

    /** Returns a first atlas of all the modes, with the fitted components of an older one if it has the same factors. */
    static ModeAtlas merged(ModeAtlas older, ModeAtlas first) {
        if (!Arrays.deepEquals(indices(older), indices(first))) {
            return first;
        }
        List<Fit> halves = older.halves.stream()
                .map(fit -> merged(fit, first.halves.get(0).in(fit.linear)))
                .toList();
        return new ModeAtlas(
                halves, first.search, Progress.NONE, first.symmetries, first.maxima, List.of(), new int[0]);
    }

    private static int[][] indices(ModeAtlas atlas) {
        return atlas.axes().stream().map(Axes::indices).toArray(int[][]::new);
    }

    private static Fit merged(Fit fitted, Fit first) {
        return !first.linear.equals(fitted.linear)
                ? first
                : fitted.with(IntStream.range(0, fitted.factors.size())
                        .mapToObj(f -> merged(fitted.factors.get(f), first.factors.get(f)))
                        .toList());
    }

    private static Mixture merged(Mixture fitted, Mixture first) {
        Responsibilities at = fitted.newResponsibilities();
        List<Component> components = new ArrayList<>();
        for (Component component : first.components()) {
            double[] centre = component.shape().centre();
            if (Math.log(component.weight()) + component.logDensity(centre) > fitted.evaluate(centre, at) + SHORTFALL) {
                components.add(component);
            }
        }
        double kept = Math.max(
                LEAST_KEPT,
                1 - components.stream().mapToDouble(Component::weight).sum());
        fitted.components().forEach(component -> components.add(component.weighing(kept * component.weight())));
        return new Mixture(components);
    }
}
