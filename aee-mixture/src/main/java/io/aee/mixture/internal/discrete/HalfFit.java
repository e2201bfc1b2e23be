package io.aee.mixture.internal.discrete;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.DiscretePart;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.mixture.Mixture;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * One half's approximation.
 *
 * @param mixture the mixture
 * @param starts for each component, and last for the defensive one, states from which to sample its stratum
 * @param logEvidence the estimate of the target's mass
 */
record HalfFit<S>(Mixture mixture, List<List<Point<S>>> starts, double logEvidence) {
    /** A stratum has this many starts, so that its scouts seldom share one. */
    private static final int STARTS = 4;

    /** The degrees of freedom of each real number in version 1. */
    private static final int RELEASED_FREEDOM = 8;

    /** A component that has yet to earn its weight, and a state within it. */
    record Seed<S>(Component component, Point<S> start) {
        Seed<S> weighing(double weight) {
            return new Seed<>(component.weighing(weight), start);
        }

        void write(StateSpace<S> space, DataOutput out) throws IOException {
            component.write(out);
            space.write(start, out);
        }

        static <S> Seed<S> read(StateSpace<S> space, DataInput in) throws IOException {
            return new Seed<>(Component.read(new Axes(space.layout.periods), space.layout, in), space.readPoint(in));
        }
    }

    /** Joins components that were fitted to a sample, and seeds. There must be some. */
    static <S> HalfFit<S> of(
            List<Component> fitted,
            StratifiedSample<S> sample,
            List<Seed<S>> seeds,
            double logEvidence,
            RandomGenerator random) {
        List<Component> components = new ArrayList<>();
        List<List<Point<S>>> starts = new ArrayList<>();
        double[][] masses = fitted.isEmpty() ? new double[0][] : sample.massesIn(new Mixture(fitted));
        for (int c = 0; c < fitted.size(); c++) {
            if (Arrays.stream(masses[c]).sum() > 0) {
                CategoricalSampler choice = new CategoricalSampler(masses[c]);
                components.add(fitted.get(c));
                starts.add(Stream.generate(() -> sample.sites.get(choice.draw(random)).point)
                        .limit(STARTS)
                        .toList());
            }
        }
        for (Seed<S> seed : seeds) {
            components.add(seed.component());
            starts.add(List.of(seed.start()));
        }
        starts.add(starts.stream().map(own -> own.get(0)).toList());
        return new HalfFit<>(new Mixture(components), starts, logEvidence);
    }

    /** Returns the components but for the defensive one. */
    List<Component> fitted() {
        return mixture.components();
    }

    /** Returns this fit for sampling: without starts, and with a share of the weight given out by its roots. */
    HalfFit<S> concluded(double evened) {
        double roots =
                fitted().stream().mapToDouble(own -> Math.sqrt(own.weight())).sum();
        return new HalfFit<>(
                mixture.reweighted(weight -> (1 - evened) * weight + evened * Math.sqrt(weight) / roots),
                List.of(),
                logEvidence);
    }

    void write(StateSpace<S> space, DataOutput out) throws IOException {
        mixture.write(out);
        Lists.write(starts, (own, to) -> Lists.write(own, space::write, to), out);
        out.writeDouble(logEvidence);
    }

    static <S> HalfFit<S> read(StateSpace<S> space, int version, DataInput in) throws IOException {
        Axes axes = new Axes(space.layout.periods);
        return new HalfFit<>(
                version == 1 ? readReleased(axes, space.layout, in) : Mixture.read(axes, space.layout, in),
                Lists.read(from -> Lists.read(space::readPoint, from), in),
                in.readDouble());
    }

    /** The density stays as it was, since the run's evidence rests on the weights of its draws. */
    private static Mixture readReleased(Axes axes, CoordinateLayout layout, DataInput in) throws IOException {
        List<Component> all = Lists.read(
                from -> {
                    DiscretePart discrete = new DiscretePart(LabelTables.read(layout, from), true);
                    double[] centre = Codec.DOUBLES.read(from);
                    from.readFully(new byte[Integer.BYTES]);
                    return new Component(
                            Ellipsoid.read(axes, centre, from), RELEASED_FREEDOM, from.readDouble(), discrete);
                },
                in);
        double total = all.stream().mapToDouble(Component::weight).sum();
        Component defensive = all.remove(all.size() - 1);
        return new Mixture(all, defensive.weighing(defensive.weight() / total));
    }
}
