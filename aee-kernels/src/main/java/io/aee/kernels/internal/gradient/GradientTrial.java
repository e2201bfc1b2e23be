package io.aee.kernels.internal.gradient;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.api.internal.Reparameterised;
import io.aee.api.internal.Transformed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Compares a gradient with finite differences before anything relies on it. Each state costs a few evaluations, along
 * one random direction; only a gradient that fails is looked at more closely, to name a coordinate.
 */
public final class GradientTrial implements Stateful {
    /** A gradient is wrong if it fails at so many states and passes at none. One or two may sit on a kink. */
    private static final int STATES = 3;

    /** Two slopes agree if they differ by less than this share of the terms that make them up. */
    private static final double TOLERANCE = 1e-3;

    /** A log density is taken to be exact to this share of its size, which allows for a long sum. */
    private static final double ROUNDING = 1e-13;

    /** The target's scale is unknown, so differences are tried from this length down, a tenth at a time. */
    private static final double FIRST_LENGTH = 1e-2;

    private static final int LENGTHS = 10;
    private static final double SHORTENING = 10;

    /** Two ways to work out one log density may differ by this share. */
    private static final double SAME_VALUE = 1e-9;

    private boolean passed;
    private int failures;
    private String fault = "";

    /** Returns whether the gradient has been found right. */
    public boolean passed() {
        return passed;
    }

    /** Returns what is wrong with the gradient, if it has been found wrong. */
    public Optional<String> fault() {
        return fault.isEmpty() ? Optional.empty() : Optional.of(fault);
    }

    /** Returns the warning about that. */
    public List<Warning> warnings() {
        return fault().stream()
                .map(found -> new Warning(
                        "wrong-gradient",
                        "The gradient is wrong: " + found
                                + ". Chains that see this do without it. That is slower but no less right. `aee check` says more.",
                        false))
                .toList();
    }

    /** Tries the gradient at a state of positive density, unless it has been judged or there is none. */
    public void tryAt(Evaluator<double[]> evaluator, Domain domain, double[] state) {
        if (passed || !fault.isEmpty() || !Gradients.offered(evaluator.target())) {
            return;
        }
        Line line = new Line(evaluator, domain, state);
        double plain = evaluator.evaluate(state).logTarget();
        double together = line.centre.point().logTarget();
        if (!(Math.abs(together - plain) <= SAME_VALUE * (1 + Math.abs(plain)))) {
            fault = "the log density that comes with it is " + together + ", where logDensity gives " + plain;
            return;
        }
        int from = 0;
        int to = domain.freeDimension();
        passed = line.agrees(from, to);
        if (!passed && ++failures == STATES) {
            while (to - from > 1) {
                int middle = (from + to) / 2;
                // In a declared model's coordinates an error passes on to the parents, which come earlier.
                boolean later = evaluator.target() instanceof Reparameterised
                        ? !line.agrees(middle, to)
                        : line.agrees(from, middle);
                from = later ? middle : from;
                to = later ? to : middle;
            }
            fault = line.describe(domain.coordinateOf(from));
        }
    }

    /** A random direction through a state, of which any range of coordinates can be tried. */
    private static final class Line {
        private final Evaluator<double[]> evaluator;
        private final Domain domain;
        private final Gradients.Evaluated centre;
        private final double[] free;
        private final double[] claimed;
        private final double[] direction;

        Line(Evaluator<double[]> evaluator, Domain domain, double[] state) {
            this.evaluator = evaluator;
            this.domain = domain;
            this.centre = Gradients.at(evaluator, state);
            this.free = domain.toFree(state);
            this.claimed = domain.freeGradient(state, centre.gradient());
            // Steep coordinates go less far, or they would drown an error in the others.
            this.direction = Arrays.stream(claimed)
                    .map(slope ->
                            evaluator.random().nextGaussian() / (1 + (Double.isFinite(slope) ? Math.abs(slope) : 0)))
                    .toArray();
            // Integers and categories stay as they are.
            Arrays.setAll(
                    direction, i -> domain.integers(domain.coordinateOf(i)).isEmpty() ? direction[i] : 0);
        }

        boolean agrees(int from, int to) {
            double slope = 0;
            double squares = 0;
            for (int i = from; i < to; i++) {
                slope += claimed[i] * direction[i];
                squares += Math.pow(claimed[i] * direction[i], 2);
            }
            double length = FIRST_LENGTH;
            double previous = Double.NaN;
            for (int k = 0; k < LENGTHS && Double.isFinite(slope); k++, length /= SHORTENING) {
                double measured = (height(from, to, length) - height(from, to, -length)) / (2 * length);
                double allowed = TOLERANCE * Math.sqrt(squares)
                        + ROUNDING * (1 + Math.abs(centre.point().logTarget())) / length;
                if (Math.abs(measured - slope) <= allowed) {
                    return true;
                }
                if (Math.abs(measured - previous) < TOLERANCE * Math.abs(measured - slope)) {
                    return false;
                }
                previous = measured;
            }
            // Differences that never settle say nothing against a gradient.
            return Double.isFinite(slope);
        }

        private double height(int from, int to, double length) {
            double[] moved = free.clone();
            for (int i = from; i < to; i++) {
                moved[i] += length * direction[i];
            }
            double[] state = domain.fromFree(moved);
            return domain.contains(state)
                    ? evaluator.evaluate(state).logTarget() + domain.logJacobian(state)
                    : Double.NaN;
        }

        String describe(int coordinate) {
            double[] state = centre.point().state();
            try {
                ((ContinuousTarget) evaluator.target())
                        .valueAndGradient()
                        .orElseThrow()
                        .gradientAt(state);
            } catch (RuntimeException e) {
                return "it threw " + e;
            }
            Target<double[]> target = evaluator.target();
            if (Transformed.isOpaque(target)) {
                return "its entry for " + target.names().get(Reparameterised.parameterOf(target, coordinate))
                        + " disagrees with finite differences of the log density";
            }
            ContinuousTarget model = (ContinuousTarget)
                    (target instanceof Reparameterised<double[]> declared ? declared.model() : target);
            double[] x = Reparameterised.usersState(target, state);
            int parameter = Reparameterised.parameterOf(target, coordinate);
            String name = model.names().size() < x.length
                    ? "coordinate " + (parameter + 1)
                    : model.names().get(parameter);
            return String.format(
                    Locale.ROOT,
                    "its entry for %s, %.6g at %s = %.6g, disagrees with finite differences of the log density",
                    name,
                    model.valueAndGradient().orElseThrow().gradientAt(x)[parameter],
                    name,
                    x[parameter]);
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(passed);
        out.writeInt(failures);
        out.writeUTF(fault);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        passed = in.readBoolean();
        failures = in.readInt();
        fault = in.readUTF();
    }
}
