package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Scout;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** One replicate's search, and then its sampling of the strata of its half's mixture. */
final class DiscreteScout<S> implements Scout<S> {
    /** The fit rests on so many of the latest rounds. */
    static final int ROUNDS_KEPT = 3;

    /** More steps in a round than this, and so many for each coordinate, would only be thinned away. */
    private static final int MOST_STEPS = 10_000;

    private static final int MOST_STEPS_A_COORDINATE = 200;

    /** Once the weights are known, a fit to fewer steps for each neighbour of a state loses more by noise than it gains. */
    private static final int FEWEST_STEPS_A_NEIGHBOUR = 30;

    /** A stratum keeps up to so many visits, and its share of so many more. */
    private static final int LEAST_CAPACITY = 32;

    private static final int SHARED_CAPACITY = 2000;

    /** The defensive component's stratum is what the others lack, so it gets this share of the steps besides its own. */
    private static final double DEFENSIVE_SHARE = 0.1;

    /** The share of a round that may go to ascents. */
    private static final int ASCENT_DIVISOR = 4;

    /** Strata get steps by this power of their weights, or by the second in so many rounds, while those are guesses. */
    private static final double WEIGHT_POWER = 0.5;

    private static final double GUESSING_POWER = 0.25;

    private static final int GUESSING_ROUNDS = 2;

    final MultiStartAscent<S> search;
    final ComponentBirths<S> births;
    private final StateSpace<S> space;
    private final Walk<S> walk;
    private final ComponentMoves<S> moves = new ComponentMoves<>();

    /** The strata of the latest rounds, latest first. */
    private List<List<Stratum<S>>> rounds = new ArrayList<>();

    private int edition = -1;
    private long steps;
    private List<List<Point<S>>> seen = List.of();

    DiscreteScout(StateSpace<S> space) {
        this.space = space;
        this.search = new MultiStartAscent<>(space);
        this.births = new ComponentBirths<>(space);
        this.walk = new Walk<>(space, 0);
    }

    /** Returns whether it has worked enough with this edition of the atlas for another to be drawn. */
    boolean hasStudied(int atlasEdition) {
        return edition == atlasEdition
                && (edition <= GUESSING_ROUNDS
                        || steps >= Math.min(MOST_STEPS, (long) FEWEST_STEPS_A_NEIGHBOUR * space.layout.neighbours()));
    }

    Optional<List<Stratum<S>>> strata(int roundsAgo) {
        return roundsAgo < rounds.size() ? Optional.of(rounds.get(roundsAgo)) : Optional.empty();
    }

    /** Returns the components that it proposes to add to the fit that it has been studying. */
    List<HalfFit.Seed<S>> seeds(HalfFit<S> fit) {
        List<Stratum<S>> strata = rounds.get(0);
        return births.seeds(fit, strata.get(strata.size() - 1).visits);
    }

    @Override
    public void search(List<List<Point<S>>> levels, Evaluator<S> evaluator, long budget, long limit) {
        search.advance(levels, evaluator, budget, limit);
    }

    /** Only the scouts together can tell. */
    @Override
    public boolean stillFinding() {
        return false;
    }

    @Override
    public void observe(List<List<Point<S>>> levels) {
        seen = levels;
    }

    @Override
    public void refine(Atlas<S> atlas, Evaluator<S> evaluator, long budget) {
        DiscreteAtlas.View<S> view =
                atlas instanceof DiscreteAtlas.View<S> own ? own : ((DiscreteAtlas<S>) atlas).forReplicate(0);
        HalfFit<S> fit = view.fit();
        MixtureDensity<S> density = view.approximation();
        RandomGenerator random = evaluator.random();
        if (edition != view.edition()) {
            begin(view, random);
        }
        // Before the first weighing nothing says what importance weight is a large one.
        long left = budget
                - (edition == 0
                        ? 0
                        : births.inspect(seen, density, fit.logEvidence(), evaluator, budget / ASCENT_DIVISOR));
        seen = List.of();
        left = Math.min(left, MOST_STEPS + (long) MOST_STEPS_A_COORDINATE * space.layout.dimension() - steps);
        double power = edition < GUESSING_ROUNDS ? GUESSING_POWER : WEIGHT_POWER;
        double[] shares = CategoricalSampler.shares(Arrays.stream(fit.mixture().weights())
                .map(weight -> power * Math.log(weight))
                .toArray());
        Arrays.setAll(shares, c -> (1 - DEFENSIVE_SHARE) * shares[c] + (c == shares.length - 1 ? DEFENSIVE_SHARE : 0));
        double owed = random.nextDouble();
        for (int c = 0; c < shares.length && left > 0; c++) {
            owed += shares[c] * (double) left;
            long count = (long) owed;
            int capacity = LEAST_CAPACITY + (int) (SHARED_CAPACITY * shares[c]);
            rounds.get(0).get(c).advance(c, density, moves, walk, evaluator, count, capacity);
            owed -= (double) count;
            steps += count;
        }
    }

    private void begin(DiscreteAtlas.View<S> view, RandomGenerator random) {
        HalfFit<S> fit = view.fit();
        edition = view.edition();
        steps = 0;
        List<Stratum<S>> strata = new ArrayList<>();
        double[] weights = fit.mixture().weights();
        for (int c = 0; c < weights.length; c++) {
            List<Point<S>> starts = fit.starts().get(c);
            strata.add(new Stratum<>(Math.log(weights[c]), starts.get(random.nextInt(starts.size()))));
        }
        rounds.add(0, strata);
        rounds.subList(Math.min(ROUNDS_KEPT, rounds.size()), rounds.size()).clear();
        births.newRound();
        if (edition > 0) {
            births.recall(search.peaks(), view.approximation(), fit.logEvidence());
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful part : List.of(search, births, walk, moves)) {
            part.save(out);
        }
        Lists.write(rounds, (strata, to) -> Lists.write(strata, (own, into) -> own.write(space, into), to), out);
        out.writeInt(edition);
        out.writeLong(steps);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful part : List.of(search, births, walk, moves)) {
            part.restore(in);
        }
        rounds = Lists.read(from -> Lists.read(within -> Stratum.read(space, within), from), in);
        edition = in.readInt();
        steps = in.readLong();
    }
}
