package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.Neighbours;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The mass that a sweep of small moves carries between components, and the metastable sets that follow. These are a
 * discrete target's modes: its local maxima are often many, and a single step apart.
 */
final class Flows<S> {
    /** Two sets are one mode if a sweep takes this share of the lighter to the other, as between normals about 4 sds apart. */
    private static final double JOINED = 0.05;

    /** About so many neighbours are looked at, of which only those in another component are evaluated. */
    private static final int NEIGHBOURS = 24_000;

    /** One in so many changes of a label is a swap, about as in the {@link Walk}. */
    private static final int CHANGES_A_SWAP = 4;

    /** A smaller responsibility is left out, which makes the work sparse. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    private final StateSpace<S> space;
    private final MixtureDensity<S> density;
    private final double[][] flows;
    private final double[] masses;

    /** Starts with the flow that needs no move: a state that two components share passes between them. */
    Flows(StateSpace<S> space, MixtureDensity<S> density, List<AssignedDraw<S>> assigned) {
        this.space = space;
        this.density = density;
        int size = density.mixture.components().size();
        this.flows = new double[size][size];
        this.masses = new double[size];
        for (AssignedDraw<S> draw : assigned) {
            add(draw.weight(), draw.value(), draw.value());
            Matrices.addScaled(masses, draw.weight(), draw.value().fittedShares());
        }
    }

    /** A weighted draw, and the mixture there. */
    record AssignedDraw<S>(Point<S> point, double weight, MixtureDensity.Value value) {
        int top() {
            return value.top;
        }
    }

    private void add(double weight, MixtureDensity.Value from, MixtureDensity.Value to) {
        double[] out = from.fittedShares();
        double[] in = to.fittedShares();
        for (int a = 0; a < flows.length; a++) {
            if (out[a] > NEGLIGIBLE_SHARE) {
                Matrices.addScaled(flows[a], weight * out[a], in);
            }
        }
    }

    /** Adds the flow by small Metropolis steps, from draws that favour the light components. */
    void addSteps(List<AssignedDraw<S>> assigned, Evaluator<S> evaluator, long budget) {
        CoordinateLayout layout = space.layout;
        RandomGenerator random = evaluator.random();
        double[] odds = assigned.stream()
                .mapToDouble(draw -> draw.weight() / Math.sqrt(masses[draw.top()]))
                .toArray();
        double total = Arrays.stream(odds).sum();
        CategoricalSampler choice = new CategoricalSampler(odds);
        record Crossing(double weight, MixtureDensity.Value from, MixtureDensity.Value to) {}
        List<Crossing> crossings = new ArrayList<>();
        int tries = 0;
        for (long spent = 0; tries < NEIGHBOURS && spent < budget; tries++) {
            int drawn = choice.draw(random);
            AssignedDraw<S> draw = assigned.get(drawn);
            S next = neighbour(draw, random);
            if (!evaluator.target().allows(next)) {
                continue;
            }
            MixtureDensity.Value there = density.at(next);
            if (there.top != draw.top()) {
                spent++;
                double logRatio = space.height(evaluator.evaluate(next)) - space.height(draw.point());
                double weight = draw.weight() * total / odds[drawn] * Math.exp(Math.min(0, logRatio));
                crossings.add(new Crossing(weight, draw.value(), there));
            }
            evaluator.checkStop();
        }
        for (Crossing crossing : crossings) {
            add(crossing.weight() * layout.dimension() / tries, crossing.from(), crossing.to());
        }
    }

    private S neighbour(AssignedDraw<S> draw, RandomGenerator random) {
        CoordinateLayout layout = space.layout;
        S state = draw.point().state();
        int coordinate = random.nextInt(layout.dimension());
        if (coordinate >= layout.labels() + layout.integers) {
            Coordinates site = draw.value().site;
            return space.state(ComponentMoves.step(density.mixture.component(draw.top()), site, 1, random));
        }
        if (coordinate >= layout.labels()) {
            return space.shifted(state, coordinate - layout.labels(), random.nextBoolean() ? 1 : -1);
        }
        return random.nextInt(CHANGES_A_SWAP) == 0
                ? Neighbours.swapped(space, state, random)
                : Neighbours.relabelled(space, state, coordinate, random);
    }

    /**
     * Returns for each component the first one of its set. The best joined pair merges first, so a light component
     * between two modes goes to one of them and does not make them one.
     */
    int[] sets() {
        int[] sets = IntStream.range(0, masses.length).toArray();
        while (true) {
            int first = -1;
            int second = -1;
            double best = JOINED;
            for (int a = 0; a < sets.length; a++) {
                for (int b = a + 1; b < sets.length && sets[a] == a; b++) {
                    double joining = (flows[a][b] + flows[b][a]) / 2 / Math.min(masses[a], masses[b]);
                    if (sets[b] == b && joining > best) {
                        first = a;
                        second = b;
                        best = joining;
                    }
                }
            }
            if (first < 0) {
                return sets;
            }
            masses[first] += masses[second];
            Matrices.addScaled(flows[first], 1, flows[second]);
            for (int c = 0; c < sets.length; c++) {
                flows[c][first] += flows[c][second];
                sets[c] = sets[c] == second ? first : sets[c];
            }
        }
    }
}
