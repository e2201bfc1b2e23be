package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Scout;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.search.Census;
import io.aee.mixture.internal.search.ModeSearch;
import io.aee.mixture.internal.search.Objective;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One replicate's part in adapting the mixture: its search for modes, then its chains and its new components for each
 * round of the fit.
 */
final class MixtureAdaptation implements Scout<double[]> {
    /** The most of the budget that goes to new components. */
    private static final double BIRTH_SHARE = 0.2;

    /** New components with this much weight between them are not charged to that share. */
    private static final double FRUITFUL = 0.01;

    /** The new components that all replicates may propose in one round. */
    private static final int MOST_BIRTHS = 48;

    /** So many states of each level are looked at for candidates. */
    private static final int CANDIDATES_A_LEVEL = 4;

    /** So many of the chains' draws are looked at, once there are enough to know the typical weight. */
    private static final int CANDIDATES = 64;

    private static final int FEWEST_DRAWS = 16;

    /** So many candidates of each kind are followed up in a block. */
    private static final int TRIED = 2;

    /** The draws that all replicates keep between them, and the numbers that those may hold. */
    private static final int MOST_DRAWS = 24_000;

    private static final int MOST_NUMBERS = 2_000_000;

    /** A replicate keeps at least so many draws, the fewest that show a typical weight. */
    private static final int LEAST_CAPACITY = 16;

    /** The chains first get one part in so many of a block, to supply the draws that show where the fit is thin. */
    private static final int BEFORE_BIRTHS = 4;

    /** New components may take one part in so many of what the search had, however short the block. */
    private static final int OVERRUN = 2;

    private final Domain domain;
    final ModeSearch search;
    final Population population;
    final List<Component> births = new ArrayList<>();
    int edition = -1;
    private long credit;
    private @Nullable RidgeEnd ridgeEnd;
    private List<List<Point<double[]>>> seen = List.of();

    MixtureAdaptation(Domain domain, double acceptance) {
        this.population = new Population(acceptance);
        this.domain = domain;
        this.search = new ModeSearch(domain);
    }

    @Override
    public void search(List<List<Point<double[]>>> levels, Evaluator<double[]> evaluator, long budget, long limit) {
        search.advance(levels, evaluator, budget, limit);
    }

    @Override
    public boolean stillFinding() {
        return new Census(List.of(search)).stillFinding();
    }

    /** Forgets the chains and the new components, since the fit begins again with modes that they knew nothing of. */
    void restartFit() {
        edition = -1;
        ridgeEnd = null;
        births.clear();
        population.restart();
    }

    @Override
    public void observe(List<List<Point<double[]>>> levels) {
        seen = levels;
    }

    @Override
    public void refine(Atlas<double[]> given, Evaluator<double[]> evaluator, long budget) {
        AtlasView view = (AtlasView) given.forReplicate(0);
        int replicates = view.atlas.search.replicates();
        int capacity = capacity(view);
        follow(view);

        long first = budget / BEFORE_BIRTHS;
        population.run(view, evaluator, search.differentiable(), first, capacity);
        // A new component is worth running over for, where a block is too short to pay for one.
        long spent = proposeBirths(
                view,
                evaluator,
                budget,
                Math.max(budget - first, search.effort() / OVERRUN),
                Math.max(1, MOST_BIRTHS / replicates));
        population.run(view, evaluator, search.differentiable(), budget - first - Math.min(spent, first), capacity);
        seen = List.of();
    }

    /** Adds a sample's draws to those of its own chains. */
    void learn(AtlasView view, List<Point<double[]>> draws) {
        follow(view);
        population.adopt(view, draws, capacity(view));
    }

    private int capacity(AtlasView view) {
        int all = Math.min(MOST_DRAWS, MOST_NUMBERS / domain.dimension());
        return Math.max(LEAST_CAPACITY, all / view.atlas.search.replicates());
    }

    private void follow(AtlasView view) {
        if (edition != view.atlas.progress.edition()) {
            edition = view.atlas.progress.edition();
            population.newRound(view, capacity(view));
            births.clear();
        }
    }

    /** Follows up the candidates among the chains' and the ladder's states, and returns the evaluations that this took.
     */
    private long proposeBirths(AtlasView view, Evaluator<double[]> evaluator, long budget, long allowance, int most) {
        credit = Math.min(credit + (long) (BIRTH_SHARE * budget), budget);
        if (population.draws.size() < FEWEST_DRAWS || credit <= 0) {
            return 0;
        }
        Objective objective =
                new Objective(domain, view.density.fit.chart, evaluator, search.differentiable(), allowance);
        List<Draw> ranked = population.draws.stream()
                .sorted(Comparator.comparingDouble(draw -> -draw.logWeight()))
                .toList();
        IncrementalMixture incremental = new IncrementalMixture(
                view.density, objective, births, ranked.get(ranked.size() / 2).logWeight(), ridgeEnd);
        int before = births.size();
        if (!seen.isEmpty() && !seen.get(0).isEmpty() && births.size() < most) {
            // The cold chain may be stuck far out, where the search left it.
            incremental.consider(seen.get(0).get(seen.get(0).size() - 1), true);
        }
        boolean onward = true;
        while (onward && births.size() < most) {
            onward = incremental.follow();
        }
        List<Point<double[]>> own = new ArrayList<>();
        ranked.subList(0, Math.min(CANDIDATES, ranked.size()))
                .forEach(draw -> own.add(new Point<>(draw.state(), draw.logTarget(), 0)));
        List<Point<double[]>> ladders = new ArrayList<>();
        for (List<Point<double[]>> level : seen) {
            for (int k = 0; k < CANDIDATES_A_LEVEL && !level.isEmpty(); k++) {
                ladders.add(level.get(objective.random().nextInt(level.size())));
            }
        }
        // The chains' candidates go by weight. The ladder's highest weights are in remote tails, so its
        // candidates go coldest first.
        List<List<Point<double[]>>> sources =
                objective.random().nextBoolean() ? List.of(own, ladders) : List.of(ladders, own);
        for (List<Point<double[]>> candidates : sources) {
            for (int k = 0, tried = 0;
                    k < candidates.size()
                            && tried < TRIED
                            && incremental.ridgeEnd == null
                            && births.size() < most
                            && allowance - objective.left() < credit;
                    k++) {
                tried += incremental.consider(candidates.get(k), false) ? 1 : 0;
            }
        }
        ridgeEnd = incremental.ridgeEnd;

        boolean fruitful =
                births.stream().skip(before).mapToDouble(Component::weight).sum() > FRUITFUL;
        credit -= fruitful ? 0 : allowance - objective.left();
        return allowance - objective.left();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        search.save(out);
        population.save(out);
        out.writeInt(edition);
        out.writeLong(credit);
        out.writeBoolean(ridgeEnd != null);
        if (ridgeEnd != null) {
            ridgeEnd.write(out);
        }
        out.writeInt(births.size());
        for (Component birth : births) {
            Codec.INTS.write(birth.shape().axes().indices(), out);
            birth.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        search.restore(in);
        population.restore(in);
        edition = in.readInt();
        credit = in.readLong();
        ridgeEnd = in.readBoolean() ? RidgeEnd.read(domain, in) : null;
        for (int left = in.readInt(); left > 0; left--) {
            births.add(Component.read(new Axes(domain, Codec.INTS.read(in)), in));
        }
    }
}
