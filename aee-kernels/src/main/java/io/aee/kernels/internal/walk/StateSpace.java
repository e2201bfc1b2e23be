package io.aee.kernels.internal.walk;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A type of state, seen as labels and numbers. Immutable.
 *
 * @param <S> the type of state
 */
public abstract sealed class StateSpace<S> permits BitSpace, VectorSpace {
    public final CoordinateLayout layout;
    public final Codec<S> codec;

    StateSpace(CoordinateLayout layout, Codec<S> codec) {
        this.layout = layout;
        this.codec = codec;
    }

    /** Returns the space of so many bits. */
    public static StateSpace<boolean[]> ofBits(int size) {
        return new BitSpace(size);
    }

    /** Returns the space of a domain's vectors. */
    public static StateSpace<double[]> of(Domain domain) {
        return VectorSpace.from(domain);
    }

    public abstract Coordinates site(S state);

    /** Returns the state at a site, which the target need not allow. */
    public abstract S state(Coordinates site);

    public abstract int label(S state, int label);

    public abstract S withLabel(S state, int label, int value);

    /** Returns a state with one number moved, which the target need not allow. */
    public abstract S shifted(S state, int number, double step);

    /** Returns what to add to a state's log density to make it that of its site. */
    public abstract double logJacobian(S state);

    /** Returns the state with each label at the other end of its range. */
    public final S mirrored(S state) {
        Coordinates site = site(state);
        int[] labels = new int[layout.labels()];
        Arrays.setAll(labels, i -> layout.counts[i] - 1 - site.labels[i]);
        return state(new Coordinates(labels, site.numbers));
    }

    /** Returns the target's log density at a point's site. */
    public final double height(Point<S> point) {
        return point.logTarget() == Double.NEGATIVE_INFINITY
                ? point.logTarget()
                : point.logTarget() + logJacobian(point.state());
    }

    /** Evaluates a state, or gives it zero density at no cost if the target does not allow it. */
    public static <S> Point<S> evaluate(Evaluator<S> evaluator, S state) {
        return evaluator.target().allows(state)
                ? evaluator.evaluate(state)
                : new Point<>(state, Double.NEGATIVE_INFINITY, 0);
    }

    public final void write(Point<S> point, DataOutput out) throws IOException {
        codec.write(point.state(), out);
        out.writeDouble(point.logTarget());
        out.writeDouble(point.logReference());
    }

    public final Point<S> readPoint(DataInput in) throws IOException {
        return new Point<>(codec.read(in), in.readDouble(), in.readDouble());
    }
}
