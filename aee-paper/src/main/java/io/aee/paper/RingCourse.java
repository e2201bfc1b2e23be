package io.aee.paper;

import io.aee.api.RingStrategy;
import io.aee.core.Method;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.report.Text;
import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import io.aee.rings.QuantileRings;
import io.aee.rings.StochasticApproximationRings;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** Figure 4(a) of the paper: the bounds that the cold level jumps within, over time, and EE with their limits. */
final class RingCourse implements Experiment {
    private static final ToyMixture MIXTURE = ToyMixture.LINE;
    private static final int RINGS = 5;

    /** The level next to the cold one lies T χ²/2 below the peak, since its modes do not overlap. */
    private static final ChiSquaredDistribution CHI_SQUARED = new ChiSquaredDistribution(1);

    private static final double HALF_TEMPERATURE = ToyMixture.fiveTemperatures()[1] / 2;

    private final int runs;
    private final int iterations;
    private final Arm empirical;
    private final Arm recursive;
    private final Arm limiting;

    private record Trajectory(List<Result.Rings> course, double error, double jumpAcceptance) {
        /** Leaves out the times, early in a run, when two bounds had merged. */
        List<Result.Rings> complete() {
            return course.stream()
                    .filter(rings -> rings.bounds().size() == RINGS - 1)
                    .toList();
        }

        double last(int bound) {
            List<Result.Rings> complete = complete();
            return complete.get(complete.size() - 1).bounds().get(bound);
        }
    }

    private record Arm(String name, List<Trajectory> trajectories) {
        Measurements of(ToDoubleFunction<Trajectory> measure) {
            return Measurements.of(trajectories, measure);
        }
    }

    RingCourse(Lab lab) {
        this.runs = lab.runs(40);
        this.iterations = lab.iterations(100_000);
        this.empirical = arm(lab, "AEE, empirical quantiles", Method.AEE, new QuantileRings());
        this.recursive = arm(lab, "AEE, stochastic approximation", Method.AEE, new StochasticApproximationRings());
        DoubleStream limits = IntStream.range(0, RINGS - 1)
                .mapToDouble(
                        bound -> empirical.of(run -> run.last(bound)).mean().value());
        this.limiting = arm(lab, "EE, limiting bounds", Method.EE, Lab.fixedRings(limits));
    }

    private Arm arm(Lab lab, String name, Method method, RingStrategy rings) {
        return new Arm(name, lab.repeat(runs, seed -> {
            Settings.Builder settings = Lab.settings(method, seed, iterations, ToyMixture.fiveTemperatures(), RINGS);
            Result result = lab.sampler(MIXTURE, settings, Lab.using(rings)).run();
            return new Trajectory(
                    result.levels().get(1).rings(),
                    MIXTURE.error(result),
                    result.levels().get(0).jumpAcceptance());
        }));
    }

    @Override
    public String title() {
        return "Ring bounds";
    }

    @Override
    public String method() {
        return "The target and ladder are those of the first experiment, on the line. Each method makes " + runs
                + " runs of " + Text.count(iterations) + " iterations. The cold level jumps within bounds that cut the"
                + " energies of the level at T = 3, whose exact quantiles are known. EE uses the mean of the last"
                + " empirical quantiles, at every level. A bound's distance from its limit is measured as the"
                + " probability between the two, of which a whole ring holds 0.2.";
    }

    @Override
    public List<Claim> claims() {
        String quantity = "greatest distance from a limit in the run's second half";
        double quarterRing = 0.25 / RINGS;
        return List.of(
                Claim.atMost(
                        "The empirical bounds become stable",
                        quantity,
                        empirical.of(this::unrest).mean(),
                        quarterRing),
                Claim.atMost(
                        "The bounds of stochastic approximation become stable",
                        quantity,
                        recursive.of(this::unrest).mean(),
                        quarterRing),
                Claim.atMost(
                        "EE with the limiting bounds behaves remarkably well",
                        "error of that EE / of AEE",
                        limiting.of(Trajectory::error).over(empirical.of(Trajectory::error)),
                        2));
    }

    private double unrest(Trajectory run) {
        double greatest = 0;
        for (Result.Rings rings : run.course()) {
            // Bounds that were set in the first half count only if they are still in force at its end.
            greatest = Math.max(rings.iteration() <= iterations / 2 ? 0 : greatest, distance(rings.bounds()));
        }
        return greatest;
    }

    private static double distance(List<Double> bounds) {
        return IntStream.range(0, bounds.size())
                .mapToDouble(i -> Math.abs(probabilityAbove(bounds.get(i)) - exactlyAbove(i)))
                .max()
                .orElse(1);
    }

    private static double probabilityAbove(double energy) {
        return CHI_SQUARED.cumulativeProbability((MIXTURE.peak() - energy) / HALF_TEMPERATURE);
    }

    private static double exactlyAbove(int bound) {
        return 1 - (bound + 1.0) / RINGS;
    }

    private static double limit(int bound) {
        return MIXTURE.peak() - HALF_TEMPERATURE * CHI_SQUARED.inverseCumulativeProbability(exactlyAbove(bound));
    }

    @Override
    public void illustrate(Page page) {
        page.figure("The four bounds in the first run of each strategy.", 2, List.of(plot(empirical), plot(recursive)));
        Table bounds = new Table("Bound", "Exact quantile", empirical.name(), recursive.name());
        IntStream.range(0, RINGS - 1)
                .forEach(bound -> bounds.row(
                        String.valueOf(bound + 1),
                        Measurements.number(limit(bound)),
                        empirical.of(run -> run.last(bound)).text(),
                        recursive.of(run -> run.last(bound)).text()));
        Table errors = new Table("Method", "Error", "Jump acceptance of the cold level");
        for (Arm arm : List.of(empirical, recursive, limiting)) {
            errors.row(
                    arm.name(),
                    arm.of(Trajectory::error).text(),
                    arm.of(Trajectory::jumpAcceptance).text());
        }
        page.table(bounds).table(errors);
    }

    private static Plot plot(Arm arm) {
        List<Result.Rings> course = arm.trajectories().get(0).complete();
        double[] x =
                course.stream().mapToDouble(rings -> (double) rings.iteration()).toArray();
        Plot plot = new Plot(arm.name(), Axis.of("iteration").log(), Axis.of("log density")).height(300);
        IntStream.range(0, RINGS - 1).forEach(bound -> {
            double[] y = course.stream()
                    .mapToDouble(rings -> rings.bounds().get(bound))
                    .toArray();
            plot.add(Mark.horizontalRules(limit(bound)).dash(2).label("exact quantile"));
            plot.add(Mark.line(x, y).label("bound"));
        });
        return plot;
    }
}
