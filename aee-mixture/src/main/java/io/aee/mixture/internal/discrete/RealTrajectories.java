package io.aee.mixture.internal.discrete;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.api.internal.MappedChain;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.GradientTrial;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.kernels.internal.gradient.Metric;
import io.aee.kernels.internal.gradient.TrajectorySpace;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * No-U-Turn trajectories in a mixed target's real numbers, with its labels and integers held fixed. They run in the
 * metric of a component that is drawn by its responsibility or, without a mixture, in that of the walk's steps.
 */
final class RealTrajectories implements JumpMover.GradientMove<double[]> {
    /** A trajectory takes about this many evaluations. */
    private static final double LENGTH = 8;

    /** With this many real numbers it does as well for each evaluation as a walk, and takes a quarter of them. */
    private static final double BREAK_EVEN = 12;

    /** The walk's steps are about this many standard deviations. */
    private static final double WALK_STEP = 2.5;

    private final Domain domain;
    private final StateSpace<double[]> space;
    private final Axes reals;
    private final TrajectorySpace trajectories;
    private final Walk<double[]> walk;
    private final GradientTrial trial = new GradientTrial();
    private final Hamiltonian inComponent = new Hamiltonian(Hamiltonian.USUAL_GOAL);
    private final Hamiltonian local = new Hamiltonian(Hamiltonian.USUAL_GOAL);

    RealTrajectories(Domain domain, Walk<double[]> walk) {
        this.domain = domain;
        this.space = StateSpace.of(domain);
        this.reals = Axes.ofReals(domain);
        this.trajectories = new TrajectorySpace(domain, domain);
        this.walk = walk;
    }

    @Override
    public boolean tryStep(Chain<double[]> chain, @Nullable MixtureDensity<double[]> density, boolean fitsWell) {
        if (chain.tuning()) {
            trial.tryAt(chain, domain, chain.current().state());
        }
        double odds = reals.size() / (reals.size() + 2 * BREAK_EVEN) * reals.size() / space.layout.neighbours();
        // The mixture has no gradient, so the levels that are tempered towards it do without.
        if (!trial.passed()
                || MappedChain.isTowardsAtlas(chain)
                || chain.random().nextDouble() >= odds / LENGTH / (fitsWell ? LENGTH : 1)) {
            return false;
        }
        step(chain, density);
        return true;
    }

    void step(Chain<double[]> chain, @Nullable MixtureDensity<double[]> density) {
        double[] state = chain.current().state();
        MixtureDensity.Value here = density == null ? null : density.at(state);
        int component = here == null ? -1 : new CategoricalSampler(here.shares).draw(chain.random());
        // The defensive component has no useful shape.
        boolean shaped =
                density != null && component < density.mixture.components().size();
        Ellipsoid shape =
                density != null && shaped ? density.mixture.component(component).shape() : ofWalk();
        Hamiltonian.Transition transition =
                (shaped ? inComponent : local).run(chain, trajectories, metric(shape, domain.toFree(state)));
        double[] next = transition.point().state();
        if (next != state) {
            double picking =
                    density == null || here == null ? 0 : density.at(next).logShareOver(here, component);
            chain.propose(transition.point(), transition.logHastings() + picking);
        }
    }

    private Ellipsoid ofWalk() {
        double[] widths = new double[space.layout.numbers()];
        Arrays.setAll(widths, number -> walk.stepSize(number) / WALK_STEP);
        return Ellipsoid.axisAligned(new Axes(space.layout.periods), new double[widths.length], widths);
    }

    /** Returns the metric that a shape of all the numbers gives the real ones, through some free coordinates. */
    private Metric metric(Ellipsoid shape, double[] through) {
        int integers = space.layout.integers;
        UnaryOperator<double[]> padded = part -> {
            double[] numbers = new double[integers + part.length];
            System.arraycopy(part, 0, numbers, integers, part.length);
            return numbers;
        };
        UnaryOperator<double[]> cropped = numbers -> Arrays.copyOfRange(numbers, integers, numbers.length);
        double[] origin = reals.project(through);
        return new Metric() {
            @Override
            public double[] standardise(double[] point) {
                double[] offset = padded.apply(Axes.along(reals.project(point), -1, origin));
                return cropped.apply(shape.standardise(Axes.along(shape.centre(), 1, offset)));
            }

            @Override
            public Metric.Place place(double[] standard) {
                double[] point = through.clone();
                reals.embed(Axes.along(origin, 1, cropped.apply(shape.stretch(padded.apply(standard)))), point);
                return new Metric.Place(
                        point, 0, gradient -> cropped.apply(shape.pullBack(padded.apply(reals.project(gradient)))));
            }
        };
    }

    @Override
    public Map<String, Double> tuned() {
        return trial.passed() ? (inComponent.hasRun() ? inComponent : local).tuned() : Map.of();
    }

    @Override
    public List<Warning> warnings() {
        return trial.warnings();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful part : List.of(trial, inComponent, local)) {
            part.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful part : List.of(trial, inComponent, local)) {
            part.restore(in);
        }
    }
}
