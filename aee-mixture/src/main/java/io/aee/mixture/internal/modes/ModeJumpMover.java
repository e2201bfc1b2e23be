package io.aee.mixture.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.ContinuousTarget;
import io.aee.api.Mover;
import io.aee.api.Warning;
import io.aee.api.internal.MappedChain;
import io.aee.kernels.internal.gradient.Gradients;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.primes.Primes;
import org.jspecify.annotations.Nullable;

/**
 * Mixes the fitted mixture's moves with a local kernel's, in shares that follow their success during warm-up (as in
 * Pompe, Holmes and Łatuszyński 2020). The levels that are tempered towards the reference use the local kernel alone,
 * so that they do not share the fit's blind points.
 */
public final class ModeJumpMover implements Mover<double[]> {
    /** A rate of acceptance is an average over the attempts with one fit, or the latest so many of them. */
    private static final double MEMORY = 200;

    /** It starts from this guess, or from the last fit's rate, which counts as so many attempts. */
    private static final double FIRST_RATE = 0.2;

    private static final double FIRST_ATTEMPTS = 4;

    /** During warm-up the shares are worked out afresh about once in this many steps. */
    private static final int REVISION = 16;

    /** A smaller pool spends too much on counting its start twice, and a larger one holds up the other moves. */
    private static final int SMALLEST_POOL = 7;

    private static final int LARGEST_POOL = 400;

    /** With fewer proposals accepted than this, the other moves say more than a pool does. */
    private static final double LEAST_POOLED_RATE = 0.1;

    /**
     * The shares that follow are beside the random walk's 1. A proposal for one factor renews it whole, and so gets
     * more.
     */
    private static final int FACTOR_SHARE = 2;

    /** An affine jump keeps the place within the mode, and so gets less. */
    private static final double JUMP_SHARE = 0.5;

    /** An exchange of labels is always accepted, so a few suffice. */
    private static final double RELABEL_SHARE = 0.3;

    /** The share of pCN steps grows with their size, up to the random walk's. */
    private static final double LEAST_PCN_SHARE = 0.1;

    private static final double MOST_PCN_BONUS = 0.9;

    private static final int PCN_BONUS = 3;

    /** The local kernel keeps this share, as the one move that owes nothing to the fit. */
    private static final double LOCAL_SHARE = 0.3;

    /** The share of independence proposals rises steeply with their acceptance up to a half, and from there to 98%. */
    private static final double LEAST_INDEPENDENCE = 0.1;

    private static final int SHARE_A_RATE = 4;

    private static final double EVEN_SHARE = 0.5;

    private static final double MOST_BONUS = 0.48;

    /** A move has its full share once about a fifth are accepted, and keeps enough of it to be judged by. */
    private static final double LEAST_USEFULNESS = 0.05;

    private static final int USEFULNESS_A_RATE = 5;

    private enum KindOfMove {
        INDEPENDENCE,
        ONE_FACTOR,
        AFFINE_JUMP,
        RELABEL,
        PCN,
        RANDOM_WALK,
        LOCAL,
        TRAJECTORY
    }

    private static final KindOfMove[] MOVES = KindOfMove.values();

    private final Mover<double[]> local;
    private final @Nullable GradientMoves gradient;
    private final PcnStepSize stepSize = new PcnStepSize();

    /** Each move's rate of acceptance, and then the same as they stood when the shares were last revised. */
    private final double[] rates = new double[2 * MOVES.length];

    /** Each move's attempts with this edition of the fit. */
    private final double[] attempts = new double[MOVES.length];

    private int edition;

    /** The steps of other moves that are due before the next pool. */
    private double owed;

    private boolean differentiable;
    private @Nullable AtlasView view;
    private @Nullable MixtureMoves moves;
    private @Nullable PoolMove pool;

    /** The choices among all the moves, and among those that go between pools. */
    private @Nullable CategoricalSampler choice;

    private @Nullable CategoricalSampler betweenPools;

    /**
     * Falls back on the {@code local} mover, which is all there is until the modes are charted, or on trajectories that
     * are tuned for this mean acceptance.
     */
    public ModeJumpMover(Mover<double[]> local, ContinuousTarget target, double acceptance) {
        this.gradient = Gradients.offered(target) && target.domain().freeDimension() > 0
                ? new GradientMoves(target.domain(), acceptance)
                : null;
        this.local = local;
        Arrays.fill(rates, FIRST_RATE);
    }

    @Override
    public void step(Chain<double[]> chain) {
        steps(chain, 1, () -> {});
    }

    /**
     * With a fair fit and room for a pool, the independence proposals come in pools, and the other moves between them.
     */
    @Override
    public int steps(Chain<double[]> chain, int most, Runnable stepped) {
        // The mixture has no gradient, so the levels that are tempered towards it do without.
        GradientMoves gradientMoves =
                gradient != null && !MappedChain.isTowardsAtlas(chain) && gradient.usable(chain) ? gradient : null;
        if ((chain.beta() < 1 && !MappedChain.isTowardsAtlas(chain))
                || !(MappedChain.atlasOf(chain).orElse(null) instanceof AtlasView atlas)) {
            stepLocally(chain, gradientMoves);
            stepped.run();
            return 1;
        }
        MixtureMoves with = prepare(atlas, gradientMoves);
        if (owed < 1
                && pooledShare() * most >= SMALLEST_POOL
                && chain.beta() == 1
                && rate(KindOfMove.INDEPENDENCE) >= LEAST_POOLED_RATE) {
            int stretch = (int) (most / Math.ceil(pooledShare() * most / LARGEST_POOL));
            int size = (int) Math.min(stretch - 1, pooledShare() * stretch + 2);
            while (!Primes.isPrime(size)) {
                size--;
            }
            owed = stretch - size;
            learn(chain, KindOfMove.INDEPENDENCE, Objects.requireNonNull(pool).run(chain, size, stepped), size);
            return size;
        }
        KindOfMove move =
                MOVES[Objects.requireNonNull(owed >= 1 ? betweenPools : choice).draw(chain.random())];
        if (owed >= 1) {
            owed--;
            // A short step says next to nothing that the last pool did not, and a row of them would outweigh its
            // members.
            if (move != KindOfMove.TRAJECTORY) {
                chain.weigh(chain.current(), 0);
            }
        }
        learn(chain, move, take(move, with, gradientMoves, chain) ? 1 : 0, 1);
        stepped.run();
        return 1;
    }

    private MixtureMoves prepare(AtlasView atlas, @Nullable GradientMoves gradientMoves) {
        if (moves == null || view != atlas || differentiable != (gradientMoves != null)) {
            differentiable = gradientMoves != null;
            view = atlas;
            moves = atlas.moves();
            pool = new PoolMove(atlas.density);
            if (gradientMoves != null) {
                gradientMoves.inComponent.follow(atlas.atlas.progress.edition());
            }
            if (edition != atlas.atlas.progress.edition()) {
                edition = atlas.atlas.progress.edition();
                Arrays.fill(attempts, 0);
                // The fit has already measured how often its proposals are accepted.
                atlas.atlas.progress.acceptances().stream()
                        .reduce((earlier, later) -> later)
                        .ifPresent(rate -> {
                            int index = index(KindOfMove.INDEPENDENCE);
                            rates[index] = Math.max(rates[index], rate);
                            rates[MOVES.length + index] = rates[index];
                        });
            }
            choice = null;
        }
        if (choice == null) {
            double[] shares = shares(moves);
            betweenPools = new CategoricalSampler(shares);
            shares[index(KindOfMove.INDEPENDENCE)] =
                    Arrays.stream(shares).sum() * independenceShare() / (1 - independenceShare());
            choice = new CategoricalSampler(shares);
        }
        return moves;
    }

    private void stepLocally(Chain<double[]> chain, @Nullable GradientMoves gradientMoves) {
        if (gradientMoves == null || !gradientMoves.outrunWalk()) {
            local.step(chain);
        } else if (gradientMoves.local.move(chain) && MappedChain.atlasOf(chain).isEmpty()) {
            chain.diverged();
        }
    }

    private boolean take(
            KindOfMove move, MixtureMoves with, @Nullable GradientMoves gradientMoves, Chain<double[]> chain) {
        return switch (move) {
            case INDEPENDENCE -> with.independenceProposal(chain);
            case ONE_FACTOR -> with.factorProposal(chain);
            case AFFINE_JUMP -> with.affineJump(chain);
            case RELABEL -> with.relabel(chain);
            case PCN -> with.pcnStep(chain, stepSize.value());
            case RANDOM_WALK -> with.randomWalk(chain);
            case LOCAL -> {
                stepLocally(chain, gradientMoves);
                yield true;
            }
            case TRAJECTORY -> gradientMoves != null && with.trajectory(chain, gradientMoves.inComponent);
        };
    }

    private void learn(Chain<double[]> chain, KindOfMove move, double accepted, int count) {
        if (!chain.tuning()) {
            return;
        }
        int index = index(move);
        attempts[index] += count;
        rates[index] +=
                (accepted - rates[index]) * Math.min(1, count / Math.min(MEMORY, FIRST_ATTEMPTS + attempts[index]));
        if (move == KindOfMove.PCN) {
            stepSize.learn(accepted > 0);
        }
        if (chain.random().nextInt(REVISION) < count) {
            System.arraycopy(rates, 0, rates, MOVES.length, MOVES.length);
            choice = null;
        }
    }

    /** Returns the shares of the moves beside the independence proposals. No move ever gets none. */
    private double[] shares(MixtureMoves with) {
        double[] shares = new double[MOVES.length];
        for (KindOfMove move : MOVES) {
            shares[index(move)] = switch (move) {
                case INDEPENDENCE -> 0;
                case ONE_FACTOR -> with.isProduct() ? FACTOR_SHARE * usefulness(move) : 0;
                case AFFINE_JUMP -> with.hasSeveralComponents() ? JUMP_SHARE * usefulness(move) : 0;
                case RELABEL -> with.hasSymmetries() ? RELABEL_SHARE : 0;
                case PCN -> LEAST_PCN_SHARE + Math.min(MOST_PCN_BONUS, PCN_BONUS * stepSize.value());
                case RANDOM_WALK -> 1;
                case LOCAL -> LOCAL_SHARE;
                case TRAJECTORY -> differentiable ? with.trajectoryShare() * usefulness(move) : 0;
            };
        }
        return shares;
    }

    /** An accepted independence proposal is a new draw, so these get most steps if they work. */
    private double independenceShare() {
        double rate = rate(KindOfMove.INDEPENDENCE);
        // Short of a near-perfect fit there are places that only the other moves can leave.
        return Math.max(LEAST_INDEPENDENCE, Math.min(SHARE_A_RATE * rate, EVEN_SHARE + MOST_BONUS * rate * rate));
    }

    /** A pool makes use of the proposals that would be rejected too, and so deserves more. */
    private double pooledShare() {
        double rate = rate(KindOfMove.INDEPENDENCE);
        return Math.max(LEAST_INDEPENDENCE, Math.min(SHARE_A_RATE * rate, EVEN_SHARE + MOST_BONUS * rate));
    }

    private double usefulness(KindOfMove move) {
        return Math.min(1, LEAST_USEFULNESS + USEFULNESS_A_RATE * rate(move));
    }

    private double rate(KindOfMove move) {
        return rates[MOVES.length + index(move)];
    }

    @SuppressWarnings("EnumOrdinal") // It only indexes this class's own arrays.
    private static int index(KindOfMove move) {
        return move.ordinal();
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(local.tuned());
        if (gradient != null) {
            tuned.putAll(gradient.tuned());
        }
        tuned.put("draw_share", independenceShare());
        tuned.put("draw_acceptance", rate(KindOfMove.INDEPENDENCE));
        tuned.put("renewal", stepSize.value());
        return tuned;
    }

    @Override
    public List<Warning> warnings() {
        return gradient == null ? List.of() : gradient.warnings();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        local.save(out);
        stepSize.save(out);
        Codec.DOUBLES.write(
                Stream.of(rates, attempts, new double[] {edition, owed})
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                out);
        if (gradient != null) {
            gradient.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        local.restore(in);
        stepSize.restore(in);
        double[] saved = Codec.DOUBLES.read(in);
        // Earlier versions had fewer numbers, for other moves. Their first, the draws' rate, is the one that matters.
        boolean current = saved.length == rates.length + attempts.length + 2;
        Arrays.setAll(rates, i -> saved[current ? i : 0]);
        Arrays.setAll(attempts, i -> current ? saved[rates.length + i] : 0);
        edition = current ? (int) saved[saved.length - 2] : 0;
        owed = current ? saved[saved.length - 1] : 0;
        if (saved.length > rates.length && gradient != null) {
            gradient.restore(in);
        }
        choice = null;
    }
}
