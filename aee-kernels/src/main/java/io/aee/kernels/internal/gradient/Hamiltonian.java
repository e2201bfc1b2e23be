package io.aee.kernels.internal.gradient;

import io.aee.api.BadInputException;
import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappedChain;
import io.aee.kernels.internal.Axes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** One chain's No-U-Turn transitions, with their step size. */
public final class Hamiltonian implements Stateful {
    /** The mean acceptance that step sizes are tuned for by default, as in Stan. */
    public static final double USUAL_GOAL = 0.8;

    /** The option that sets it, under Stan's name. */
    public static final Option ACCEPTANCE = new Option(
            "adapt-delta",
            String.valueOf(USUAL_GOAL),
            "What the steps of a Hamiltonian trajectory are tuned to accept; raise it if they diverge");

    /** A trajectory has at most 2^this steps. A young chain's have fewer, since its steps may be far too short. */
    private static final int MOST_DOUBLINGS = 10;

    private static final int YOUNG_DOUBLINGS = 3;

    /** The gain falls as this power of the times that the error has changed sign (Kesten 1958). */
    private static final double DECAY = 0.75;

    /** After a change of temperature or of the metric, at most this many of those are remembered. */
    private static final int REMEMBERED = 8;

    /** In standardised coordinates no longer step is stable, and no shorter one gets anywhere. */
    private static final double LONGEST = 10;

    private static final double SHORTEST = 1e-100;

    /** Leapfrog steps on a standard normal are stable up to 2, so this is safe in a moderate number of dimensions. */
    private static final double FIRST_STEP = 0.5;

    private final double goal;
    private double stepSize = FIRST_STEP;
    private double beta = 1;
    private double lastError;
    private long edition;
    private long reversals;
    private long trajectories;
    private long steps;
    private TrajectoryChecks checks = new TrajectoryChecks();

    /** The gradient where the last trajectory ended, which saves the next one an evaluation. */
    private double[] state = {};

    private double[] gradient = {};

    /**
     * What a transition proposes.
     *
     * @param point where it ended
     * @param logHastings the Hastings ratio with which that is always accepted
     * @param move the way there, in free coordinates
     * @param turn how the gradient changed on it
     * @param diverged whether the trajectory diverged
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    public record Transition(
            Point<double[]> point, double logHastings, double[] move, double[] turn, boolean diverged) {}

    /** Tunes for this mean acceptance. */
    public Hamiltonian(double goal) {
        this.goal = goal;
    }

    /** Reads {@link #ACCEPTANCE}. */
    public static double goal(Options options) {
        double goal = options.number(ACCEPTANCE.name());
        if (!(goal > 0 && goal < 1)) {
            throw new BadInputException(ACCEPTANCE.name() + " must lie strictly between 0 and 1, not " + goal);
        }
        return goal;
    }

    /** Says which edition of the metric is in use. The step size adapts quickly again whenever that changes. */
    public void follow(long now) {
        reversals = now == edition ? reversals : Math.min(reversals, REMEMBERED);
        edition = now;
    }

    /** Runs a trajectory from the chain's state, without moving the chain. */
    public Transition run(Chain<double[]> chain, TrajectorySpace space, Metric metric) {
        Point<double[]> current = chain.current();
        if (!Arrays.equals(state, current.state())) {
            gradient = Gradients.at(chain, current.state()).gradient();
        }
        Trajectory trajectory = new Trajectory(chain, space, metric, stepSize);
        Trajectory.Position start = trajectory.start(new Gradients.Evaluated(current, gradient));
        Trajectory.Position end = trajectory.run(start, doublings());
        Point<double[]> next = end.evaluated().point();
        state = next.state();
        gradient = end.evaluated().gradient();
        if (chain.tuning()) {
            learn(trajectory, chain.beta());
        }
        // Where a mixture fits well, its draws carry the chain, and slow trajectories do no harm.
        if (chain.tuning() || MappedChain.atlasOf(chain).map(Atlas::fitsWell).orElse(false)) {
            checks = new TrajectoryChecks();
        } else {
            checks.add(trajectory.startEnergy(), trajectory.cutShort());
        }
        return new Transition(
                next,
                current.logDensity(chain.beta()) - next.logDensity(chain.beta()),
                Axes.along(end.point(), -1, start.point()),
                Axes.along(end.gradient(), -1, start.gradient()),
                trajectory.diverged());
    }

    private int doublings() {
        return Math.min(MOST_DOUBLINGS, YOUNG_DOUBLINGS + Long.SIZE - Long.numberOfLeadingZeros(trajectories / 2));
    }

    /** Returns whether there has been any trajectory. */
    public boolean hasRun() {
        return state.length > 0;
    }

    /** Returns the warnings of tree depth and of energy, for the trajectories since tuning last ended. */
    public List<Warning> warnings() {
        return checks.warnings((1 << doublings()) - 1);
    }

    /** Returns the target's gradient at a state if the last trajectory ended there, and otherwise no numbers. */
    public double[] gradientAt(double[] other) {
        return Arrays.equals(state, other) ? gradient : new double[0];
    }

    /** The Robbins-Monro recursion on the step size's logarithm. */
    private void learn(Trajectory trajectory, double now) {
        trajectories++;
        steps += trajectory.steps();
        double error = trajectory.acceptance() - goal;
        reversals = now == beta ? reversals + (error * lastError < 0 ? 1 : 0) : Math.min(reversals, REMEMBERED);
        beta = now;
        lastError = error;
        // Errors are of the order of 1 - goal, and so must weigh more the higher the goal.
        double change = error / Math.sqrt(1 - goal) / Math.pow(1.0 + reversals, DECAY);
        stepSize = Math.max(SHORTEST, Math.min(LONGEST, stepSize * Math.exp(Math.max(-2, change))));
    }

    /** Returns the step size, and the mean number of steps while tuning. */
    public Map<String, Double> tuned() {
        return Map.of("leapfrog_step", stepSize, "leapfrog_steps", (double) steps / Math.max(1, trajectories));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        double[] own = DoubleStream.concat(
                        DoubleStream.of(stepSize, beta, lastError), DoubleStream.of(checks.numbers()))
                .toArray();
        for (double[] numbers : List.of(own, state, gradient)) {
            Codec.DOUBLES.write(numbers, out);
        }
        out.writeLong(edition);
        out.writeLong(reversals);
        out.writeLong(trajectories);
        out.writeLong(steps);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        double[] numbers = Codec.DOUBLES.read(in);
        stepSize = numbers[0];
        beta = numbers[1];
        lastError = numbers[2];
        checks = TrajectoryChecks.of(Arrays.copyOfRange(numbers, 3, numbers.length));
        state = Codec.DOUBLES.read(in);
        gradient = Codec.DOUBLES.read(in);
        edition = in.readLong();
        reversals = in.readLong();
        trajectories = in.readLong();
        steps = in.readLong();
    }
}
