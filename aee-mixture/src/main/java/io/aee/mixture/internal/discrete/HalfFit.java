package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.CategoricalSampler;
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
 * @param mixture the fitted components, and last a wide defensive one (Hesterberg 1995)
 * @param starts for each component, states from which to sample its stratum
 * @param logEvidence the estimate of the target's mass
 */
record HalfFit<S>(LatentClassModel mixture, List<List<Point<S>>> starts, double logEvidence) {
    /** The defensive component costs this share of the draws, and is so many times as wide as all the others together. */
    private static final double DEFENSIVE_WEIGHT = 0.01;

    private static final double DEFENSIVE_WIDENING = 3;

    /** A stratum has so many starts, so that its scouts seldom share one. */
    private static final int STARTS = 4;

    /** The defensive component is fitted to so many draws of each other one, which give its moments well enough. */
    private static final int DRAWS_A_COMPONENT = 32;

    /** It draws about so many labels uniformly, and where there are few spreads this much over each. */
    private static final double STRAY_LABELS = 4;

    private static final double MOST_STRAY = 0.5;

    /** A component that has yet to earn its weight, and a state within it. */
    record Seed<S>(LatentClass component, Point<S> start) {
        void write(StateSpace<S> space, DataOutput out) throws IOException {
            component.write(out);
            space.write(start, out);
        }

        static <S> Seed<S> read(StateSpace<S> space, DataInput in) throws IOException {
            return new Seed<>(LatentClass.read(space.layout, in), space.readPoint(in));
        }
    }

    /** Joins components that were fitted to a sample, whose sites have these points, and seeds. There must be some. */
    static <S> HalfFit<S> of(
            StateSpace<S> space,
            List<LatentClass> fitted,
            WeightedSample sample,
            List<Point<S>> points,
            List<Seed<S>> seeds,
            double logEvidence,
            RandomGenerator random) {
        List<LatentClass> components = new ArrayList<>(fitted);
        List<List<Point<S>>> starts = new ArrayList<>();
        if (!fitted.isEmpty()) {
            LatentClassModel mixture = new LatentClassModel(space.layout, fitted);
            double[][] odds = new double[fitted.size()][sample.size()];
            for (int n = 0; n < sample.size(); n++) {
                double[] shares = mixture.at(sample.site(n)).shares;
                for (int c = 0; c < odds.length; c++) {
                    odds[c][n] = sample.weight(n) * shares[c];
                }
            }
            for (double[] own : odds) {
                CategoricalSampler choice = new CategoricalSampler(own);
                starts.add(Stream.generate(() -> points.get(choice.draw(random)))
                        .limit(STARTS)
                        .toList());
            }
        }
        for (Seed<S> seed : seeds) {
            components.add(seed.component());
            starts.add(List.of(seed.start()));
        }
        components.add(defensive(space.layout, components, random));
        starts.add(starts.stream().map(own -> own.get(0)).toList());
        return new HalfFit<>(new LatentClassModel(space.layout, components), starts, logEvidence);
    }

    /** Covers all components, light ones too, and gives each label's every value a good chance. */
    private static LatentClass defensive(
            CoordinateLayout layout, List<LatentClass> components, RandomGenerator random) {
        WeightedSample draws = new WeightedSample();
        for (LatentClass component : components) {
            for (int i = 0; i < DRAWS_A_COMPONENT; i++) {
                Coordinates site = component.draw(layout, random);
                if (Arrays.stream(site.numbers).allMatch(Double::isFinite)) {
                    draws.add(site, Math.sqrt(component.weight()), component.weight());
                }
            }
        }
        LatentClass all =
                draws.size() == 0 ? components.get(0) : components.get(0).fitted(layout, draws);
        return new LatentClass(
                LabelTables.of(
                        layout,
                        cell -> all.tables().probabilities[cell],
                        Math.min(MOST_STRAY, STRAY_LABELS / layout.labels())),
                all.numbers().widened(DEFENSIVE_WIDENING),
                DEFENSIVE_WEIGHT
                        * components.stream().mapToDouble(LatentClass::weight).sum());
    }

    /** Returns the components but for the defensive one. */
    List<LatentClass> fitted() {
        return mixture.components.subList(0, mixture.size() - 1);
    }

    /** Returns this fit for sampling: without starts, and with a share of the weight given out by its roots. */
    HalfFit<S> concluded(double evened) {
        double roots = Arrays.stream(mixture.weights).map(Math::sqrt).sum();
        List<LatentClass> components = new ArrayList<>();
        for (int c = 0; c < mixture.size(); c++) {
            double weight = mixture.weights[c];
            components.add(
                    mixture.components.get(c).weighing((1 - evened) * weight + evened * Math.sqrt(weight) / roots));
        }
        return new HalfFit<>(new LatentClassModel(mixture.layout, components), List.of(), logEvidence);
    }

    void write(StateSpace<S> space, DataOutput out) throws IOException {
        mixture.write(out);
        Lists.write(starts, (own, to) -> Lists.write(own, space::write, to), out);
        out.writeDouble(logEvidence);
    }

    static <S> HalfFit<S> read(StateSpace<S> space, DataInput in) throws IOException {
        return new HalfFit<>(
                LatentClassModel.read(space.layout, in),
                Lists.read(from -> Lists.read(space::readPoint, from), in),
                in.readDouble());
    }
}
