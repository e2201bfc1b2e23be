package io.aee.core.internal.ladder;

import io.aee.api.Point;
import io.aee.api.internal.Atlas;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One replicate's levels as a single Markov chain, in which they exchange their current states: non-reversible swaps
 * between neighbours (Syed, Bouchard-Côté, Deligiannidis and Doucet 2022), and {@linkplain EquiEnergyExchange
 * equi-energy exchanges} between any two.
 *
 * <p>Two legs meet at the cold level (Surjanovic, Syed, Bouchard-Côté and Campbell 2022). The main one leads to the
 * reference, and takes a step once in each period of the cold level's. The other, if there is one, leads to the
 * atlas's approximation, and keeps pace with the cold level.
 */
public final class ExactLadder<S> extends Task<S> {
    /** Beside an atlas, the cold level takes about this many steps in a row, which make one batch. */
    private static final int LONG_STRETCH = 256;

    /** It misses no more than this many chances of an exchange for that. */
    private static final int MOST_PERIODS_JOINED = 8;

    private final List<LevelChain<S>> main;
    private final List<LevelChain<S>> towardsAtlas;
    private final List<LevelChain<S>> all = new ArrayList<>();
    private final List<LevelChain<S>> withoutHot = new ArrayList<>();
    private final LevelChain<S> cold;
    private final int period;
    private final int ringCount;
    private final double exchangeProbability;
    private final double[] energies;
    private final EnergyWeights<S> weights;
    private EquiEnergyExchange exchange;

    /** Joins the levels of the main leg, from the cold one on, and those of the other leg beyond the cold one. */
    public ExactLadder(
            List<LevelChain<S>> main,
            List<LevelChain<S>> towardsAtlas,
            int period,
            int ringCount,
            double exchangeProbability,
            RandomStream random) {
        super(
                main.get(0).parts,
                main.get(0).replicate,
                random,
                "on the ladder of replicate " + (main.get(0).replicate + 1));
        this.main = main;
        this.towardsAtlas = towardsAtlas;
        this.cold = main.get(0);
        this.period = period;
        this.ringCount = ringCount;
        this.exchangeProbability = exchangeProbability;
        this.energies = new double[main.size()];
        this.exchange = new EquiEnergyExchange(parts.rings(), ringCount, parts.selection());
        this.weights = new EnergyWeights<>(main);
        all.addAll(main);
        all.addAll(towardsAtlas);
        withoutHot.add(cold);
        withoutHot.addAll(towardsAtlas);
    }

    /** Returns the bounds that cut the energies of all levels into rings. */
    public double[] ringBounds() {
        return exchange.bounds();
    }

    @Override
    public long remaining() {
        return cold.remaining();
    }

    @Override
    public void use(@Nullable Atlas<S> next) {
        super.use(next);
        all.forEach(chain -> chain.use(next));
    }

    @Override
    void take(long steps) {
        all.forEach(EvaluationCounter::bind);
        // Beside an atlas the cold level does nearly all the work, and the others have little to add.
        boolean reweighted = atlas == null && main.size() > 1 && !cold.tuning();
        cold.countSteps(!reweighted);
        for (long scan = cold.iterations(), end = scan + steps; scan < end; scan = cold.iterations()) {
            boolean hotDue = scan == nextHotScan();
            if (hotDue) {
                // The hotter levels take the steps of several periods at once, while the cold one only exchanges.
                for (long left = periodsJoined(); left > 1; left--) {
                    exchangeOnMainLeg();
                    move(main.subList(1, main.size()), 1, 1);
                }
                exchangeOnMainLeg();
            }
            for (int k = (int) (scan & 1); k < towardsAtlas.size(); k += 2) {
                swap(k == 0 ? cold : towardsAtlas.get(k - 1), towardsAtlas.get(k));
            }
            if (reweighted) {
                weights.hold();
                move(hotDue ? all : withoutHot, 1, 1);
                weights.share();
            } else {
                long undisturbed = towardsAtlas.isEmpty() ? nextHotScan() + (hotDue ? period : 0) - scan : 1;
                move(hotDue ? all : withoutHot, Math.min(end - scan, undisturbed), undisturbed);
            }
        }
    }

    /** Returns the cold level's iteration at which the hotter levels have their next step. */
    private long nextHotScan() {
        return main.size() == 1 ? Long.MAX_VALUE : main.get(1).iterations() * period;
    }

    /** Divides the rest of the block evenly into stretches, and returns the periods in the next. */
    private long periodsJoined() {
        if (period == 1 || !towardsAtlas.isEmpty() || atlas == null) {
            return 1;
        }
        double left = (double) main.get(1).remaining();
        return Math.round(left
                / Math.ceil(left / Math.min(MOST_PERIODS_JOINED, Math.ceil((double) LONG_STRETCH / period))));
    }

    /** The levels' moves between two exchanges do not depend on each other. Only the first takes several steps. */
    private void move(List<LevelChain<S>> levels, long steps, long undisturbed) {
        if (parts.dispatcher().forks()) {
            // Its steps take longest, so it gets the first thread, or the last place in a nest.
            boolean coldLast = parts.dispatcher().nests();
            parts.dispatcher().forEachStep(levels.size(), index -> {
                int k = coldLast ? levels.size() - 1 - index : index;
                levels.get(k).bind();
                levels.get(k).take(k == 0 ? steps : 1, k == 0 ? undisturbed : 1);
            });
            levels.forEach(EvaluationCounter::bind);
        } else {
            levels.get(0).take(steps, undisturbed);
            for (int k = 1; k < levels.size(); k++) {
                levels.get(k).take(1, 1);
            }
        }
    }

    private void exchangeOnMainLeg() {
        for (int k = 1 + (int) (main.get(1).iterations() & 1); k < main.size(); k += 2) {
            if (swap(main.get(k - 1), main.get(k))) {
                weights.exchanged(k - 1, k, main.get(k).current());
            }
        }
        for (int k = 0; k < energies.length; k++) {
            energies[k] = main.get(k).current().energy();
            exchange.observe(energies[k]);
        }
        for (int k = 0; k < energies.length; k++) {
            if (random.nextDouble() < exchangeProbability) {
                // At random, and not in turn: the pairing is symmetric only if either of the two could have begun it.
                exchangeInRing(random.nextInt(energies.length));
            }
        }
    }

    private boolean swap(LevelChain<S> colder, LevelChain<S> hotter) {
        boolean accepted = trade(colder, hotter);
        hotter.moves().swapAttempts++;
        hotter.moves().swapsAccepted += accepted ? 1 : 0;
        return accepted;
    }

    private void exchangeInRing(int level) {
        int partner = exchange.partner(energies, level, random);
        if (partner >= 0) {
            MoveCounts moves = main.get(level).moves();
            moves.jumpAttempts++;
            int colder = Math.min(level, partner);
            int hotter = Math.max(level, partner);
            if (trade(main.get(colder), main.get(hotter))) {
                weights.exchanged(colder, hotter, main.get(hotter).current());
                moves.jumpsAccepted++;
                energies[level] = main.get(level).current().energy();
                energies[partner] = main.get(partner).current().energy();
            }
        }
    }

    /** Exchanges two levels' states with probability 1 ∧ exp[(β - β′)(E′ - E)], and returns whether it did. */
    private boolean trade(LevelChain<S> colder, LevelChain<S> hotter) {
        // The cold level's distribution is the same under any reference, so it may be read under the other leg's.
        boolean junction = colder.towardsAtlas() != hotter.towardsAtlas();
        Point<S> rising = junction ? hotter.withOwnReference(colder.current()) : colder.current();
        Point<S> sinking = hotter.current();
        double logRatio = (colder.beta() - hotter.beta()) * (sinking.energy() - rising.energy());
        if (logRatio >= 0 || logRatio > -random.nextExponential()) {
            colder.moveTo(junction ? colder.withOwnReference(sinking) : sinking);
            hotter.moveTo(rising);
            return true;
        }
        return false;
    }

    @Override
    void writeIdentity(DataOutput out) throws IOException {
        Wire.writeList(main, LevelChain::writeIdentity, out);
        Wire.writeList(towardsAtlas, LevelChain::writeIdentity, out);
        out.writeInt(period);
        out.writeInt(ringCount);
        out.writeDouble(exchangeProbability);
    }

    static <S> ExactLadder<S> readIdentity(Parts<S> parts, DataInput in) throws IOException {
        Wire.Reader<LevelChain<S>> chains = from -> LevelChain.readIdentity(parts, from);
        return new ExactLadder<>(
                Wire.readList(chains, in),
                Wire.readList(chains, in),
                in.readInt(),
                in.readInt(),
                in.readDouble(),
                new RandomStream(0));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        exchange.save(out);
        weights.save(out);
        for (LevelChain<S> chain : all) {
            chain.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        super.restore(in, version);
        exchange = new EquiEnergyExchange(parts.rings(), ringCount, parts.selection());
        exchange.restore(in);
        if (version > 3) {
            weights.restore(in);
        }
        for (LevelChain<S> chain : all) {
            chain.restore(in, version);
        }
    }
}
