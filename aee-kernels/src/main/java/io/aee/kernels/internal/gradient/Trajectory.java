package io.aee.kernels.internal.gradient;

import io.aee.api.Chain;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One transition of the No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial sampling and the generalised
 * criterion of Betancourt (2017, appendix A). It is reversible under the chain's distribution.
 */
final class Trajectory {
    /** An error in the energy beyond this is a divergence. */
    private static final double DIVERGENT = 1000;

    private final Chain<double[]> chain;
    private final TrajectorySpace space;
    private final Metric metric;
    private final double stepSize;
    private final RandomGenerator random;
    private double startEnergy;
    private double acceptances;
    private int steps;
    private boolean diverged;
    private boolean cutShort;

    /** A position with all that is known of it. The force is the gradient in standardised coordinates. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    record Position(
            Gradients.Evaluated evaluated,
            double[] point,
            double[] gradient,
            double[] standard,
            double[] force,
            double logDensity) {}

    @SuppressWarnings("ArrayRecordComponent") // As above.
    private record Phase(Position position, double[] momentum) {}

    /** Consecutive phases in the order of time, with the sum of their momenta and of their weights, and one drawn by weight. */
    @SuppressWarnings("ArrayRecordComponent") // As above.
    private record Tree(Phase first, Phase last, double[] momenta, double logWeight, Position drawn) {}

    Trajectory(Chain<double[]> chain, TrajectorySpace space, Metric metric, double stepSize) {
        this.chain = chain;
        this.space = space;
        this.metric = metric;
        this.stepSize = stepSize;
        this.random = chain.random();
    }

    /** Returns the position of an evaluated state. */
    Position start(Gradients.Evaluated evaluated) {
        double[] standard =
                metric.standardise(space.chart.toFree(evaluated.point().state()));
        return position(evaluated, metric.place(standard), standard);
    }

    private Position position(Gradients.Evaluated evaluated, Metric.Place place, double[] standard) {
        double[] gradient = Gradients.ofLevel(chain, space.chart, evaluated);
        return new Position(
                evaluated,
                place.point(),
                gradient,
                standard,
                place.pullBack().apply(gradient),
                evaluated.point().logDensity(chain.beta())
                        + space.chart.logJacobian(evaluated.point().state())
                        + place.logJacobian());
    }

    /** Doubles the trajectory until it turns back, at most {@code doublings} times, and returns the position drawn from it. */
    Position run(Position start, int doublings) {
        double[] momentum = new double[start.standard().length];
        Arrays.setAll(momentum, i -> random.nextGaussian());
        Phase phase = new Phase(start, momentum);
        startEnergy = energy(phase);
        Tree tree = new Tree(phase, phase, momentum, 0, start);
        Position drawn = start;
        for (int depth = 0; depth < doublings && tree != null; depth++) {
            boolean forward = random.nextBoolean();
            Tree extension = build(forward ? tree.last() : tree.first(), forward, depth);
            if (extension == null) {
                return drawn;
            }
            // Biased progressive sampling, which favours the newer half.
            drawn = extension.logWeight() - tree.logWeight() > -random.nextExponential() ? extension.drawn() : drawn;
            tree = forward ? join(tree, extension) : join(extension, tree);
        }
        cutShort = tree != null;
        return drawn;
    }

    /** Returns the 2^depth phases that follow or precede one; null if any part of them turns back or diverges. */
    private @Nullable Tree build(Phase from, boolean forward, int depth) {
        if (depth == 0) {
            return leaf(from, forward ? stepSize : -stepSize);
        }
        Tree near = build(from, forward, depth - 1);
        Tree far = near == null ? null : build(forward ? near.last() : near.first(), forward, depth - 1);
        return near == null || far == null ? null : forward ? join(near, far) : join(far, near);
    }

    /** Takes one leapfrog step. */
    private @Nullable Tree leaf(Phase from, double step) {
        steps++;
        double[] momentum = from.momentum().clone();
        Matrices.addScaled(momentum, step / 2, from.position().force());
        double[] standard = from.position().standard().clone();
        Matrices.addScaled(standard, step, momentum);
        Metric.Place place = metric.place(standard);
        double[] state = space.state(place.point());
        Gradients.Evaluated evaluated = state == null ? null : Gradients.at(chain, state);
        if (evaluated == null || evaluated.point().logTarget() == Double.NEGATIVE_INFINITY) {
            // The edge of the support ends a trajectory, but hides no mass.
            return null;
        }
        Phase phase = new Phase(position(evaluated, place, standard), momentum);
        Matrices.addScaled(momentum, step / 2, phase.position().force());
        double logWeight = startEnergy - energy(phase);
        if (!(logWeight > -DIVERGENT)) {
            diverged = true;
            return null;
        }
        acceptances += Math.exp(Math.min(0, logWeight));
        return new Tree(phase, phase, momentum, logWeight, phase.position());
    }

    private static double energy(Phase phase) {
        return Matrices.dot(phase.momentum(), phase.momentum()) / 2
                - phase.position().logDensity();
    }

    private @Nullable Tree join(Tree early, Tree late) {
        // The criterion also spans each half with the other's nearest phase, or a turn between the halves can be
        // missed.
        boolean turned = turns(early.first(), late.last(), early.momenta(), late.momenta())
                || turns(
                        early.first(),
                        late.first(),
                        early.momenta(),
                        late.first().momentum())
                || turns(early.last(), late.last(), early.last().momentum(), late.momenta())
                || space.laps(
                        early.first().position().point(), late.last().position().point());
        if (turned) {
            return null;
        }
        double[] momenta = early.momenta().clone();
        Matrices.addScaled(momenta, 1, late.momenta());
        double gap = early.logWeight() - late.logWeight();
        double logWeight = Math.max(early.logWeight(), late.logWeight()) + Math.log1p(Math.exp(-Math.abs(gap)));
        Position drawn = early.logWeight() - logWeight > -random.nextExponential() ? early.drawn() : late.drawn();
        return new Tree(early.first(), late.last(), momenta, logWeight, drawn);
    }

    /** Returns whether either end moves against the sum of two vectors of momenta. */
    private static boolean turns(Phase first, Phase last, double[] some, double[] others) {
        double[] firstMomentum = first.momentum();
        double[] lastMomentum = last.momentum();
        double atFirst = 0;
        double atLast = 0;
        for (int i = 0; i < some.length; i++) {
            double sum = some[i] + others[i];
            atFirst += sum * firstMomentum[i];
            atLast += sum * lastMomentum[i];
        }
        return !(atFirst > 0 && atLast > 0);
    }

    /** Returns the mean chance with which Metropolis would have accepted each phase. */
    double acceptance() {
        return acceptances / steps;
    }

    int steps() {
        return steps;
    }

    boolean diverged() {
        return diverged;
    }

    /** Returns whether the last doubling allowed still did not turn back. */
    boolean cutShort() {
        return cutShort;
    }

    double startEnergy() {
        return startEnergy;
    }
}
