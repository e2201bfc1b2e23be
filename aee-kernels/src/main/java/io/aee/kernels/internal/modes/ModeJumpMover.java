package io.aee.kernels.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.ContinuousTarget;
import io.aee.api.Mover;
import io.aee.api.Warning;
import io.aee.kernels.internal.gradient.Gradients;
import io.aee.kernels.internal.mixture.Categorical;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Mixes the fitted mixture's moves with a local kernel's, in shares that follow their success during warm-up. The levels
 * that are tempered towards the reference use the local kernel alone, so that they do not share the fit's blind spots.
 */
public final class ModeJumpMover implements Mover<double[]> {
    /** A rate of acceptance is an average over about this many attempts, from this first guess. */
    private static final double MEMORY = 200;

    private static final double FIRST_RATE = 0.2;

    /** During warm-up the shares are worked out afresh about once in this many steps. */
    private static final int REVISION = 32;

    /** Rotation takes over from plain draws between these rates of acceptance, up to this share of them. */
    private static final double ROTATING_FROM = 0.65;

    private static final double ROTATING_BY = 0.9;
    private static final double MOST_ROTATING = 0.97;

    private enum Move {
        DRAW,
        ROTATE,
        DRAW_FACTOR,
        JUMP,
        RELABEL,
        PCN,
        WALK,
        LOCAL,
        TRAJECTORY
    }

    private static final Move[] MOVES = Move.values();

    private final Mover<double[]> local;
    private final @Nullable GradientMoves gradient;
    private final PcnStepSize stepSize = new PcnStepSize();

    /** Each move's rate of acceptance, and then the same as they stood when the shares were last revised. */
    private final double[] rates = new double[2 * MOVES.length];

    private int direction = 1;
    private boolean differentiable;
    private @Nullable AtlasView view;
    private @Nullable MixtureMoves moves;
    private @Nullable Categorical choice;

    /**
     * Falls back on the {@code local} mover, which is all there is until the modes are charted, or on trajectories that are
     * tuned for this mean acceptance.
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
        // The mixture has no gradient, so the levels that are tempered towards it do without.
        GradientMoves smooth = gradient != null && !chain.towardsAtlas() && gradient.usable(chain) ? gradient : null;
        if ((chain.beta() < 1 && !chain.towardsAtlas()) || !(chain.atlas().orElse(null) instanceof AtlasView atlas)) {
            stepLocally(chain, smooth);
            return;
        }
        if (moves == null || view != atlas || differentiable != (smooth != null)) {
            differentiable = smooth != null;
            view = atlas;
            moves = atlas.moves();
            if (smooth != null) {
                smooth.inComponent.follow(atlas.atlas.progress.edition());
            }
            choice = null;
        }
        if (choice == null) {
            choice = new Categorical(shares(moves));
        }
        Move move = MOVES[choice.draw(chain.random())];
        boolean accepted = take(move, moves, smooth, chain);
        if (chain.tuning()) {
            learn(move, accepted, chain.random());
        }
    }

    private void stepLocally(Chain<double[]> chain, @Nullable GradientMoves smooth) {
        if (smooth == null || !smooth.outrunWalk()) {
            local.step(chain);
        } else if (smooth.local.move(chain) && chain.atlas().isEmpty()) {
            chain.diverged();
        }
    }

    private boolean take(Move move, MixtureMoves with, @Nullable GradientMoves smooth, Chain<double[]> chain) {
        return switch (move) {
            case DRAW -> with.draw(chain);
            case ROTATE -> {
                boolean accepted = with.rotate(chain, direction);
                direction = accepted ? direction : -direction;
                yield accepted;
            }
            case DRAW_FACTOR -> with.drawFactor(chain);
            case JUMP -> with.jump(chain);
            case RELABEL -> with.relabel(chain);
            case PCN -> with.pcnStep(chain, stepSize.value());
            case WALK -> with.walk(chain);
            case LOCAL -> {
                stepLocally(chain, smooth);
                yield true;
            }
            case TRAJECTORY -> smooth != null && with.trajectory(chain, smooth.inComponent);
        };
    }

    private void learn(Move move, boolean accepted, RandomGenerator random) {
        int index = index(move == Move.ROTATE ? Move.DRAW : move);
        rates[index] += ((accepted ? 1 : 0) - rates[index]) / MEMORY;
        if (move == Move.PCN) {
            stepSize.learn(accepted);
        }
        if (random.nextInt(REVISION) == 0) {
            System.arraycopy(rates, 0, rates, MOVES.length, MOVES.length);
            choice = null;
        }
    }

    /** An accepted draw is an independent one, so draws get most steps if they work. No move ever gets none. */
    private double[] shares(MixtureMoves with) {
        double[] shares = new double[MOVES.length];
        for (Move move : MOVES) {
            shares[index(move)] = switch (move) {
                case DRAW, ROTATE -> 0;
                case DRAW_FACTOR -> with.isProduct() ? 2 * promise(move) : 0;
                case JUMP -> with.hasSeveralComponents() ? 0.5 * promise(move) : 0;
                case RELABEL -> with.hasSymmetries() ? 0.3 : 0;
                case PCN -> 0.1 + Math.min(0.9, 3 * stepSize.value());
                case WALK -> 1;
                case LOCAL -> 0.3;
                case TRAJECTORY -> differentiable ? with.trajectoryShare() * promise(move) : 0;
            };
        }
        double draws = Arrays.stream(shares).sum() * drawShare() / (1 - drawShare());
        // Rotation pays only while it is seldom turned back, and needs the plain draws where the fit is uneven.
        double rotating = with.isProduct() || !with.hasSeveralComponents()
                ? 0
                : Math.max(
                        0, Math.min(MOST_ROTATING, (rate(Move.DRAW) - ROTATING_FROM) / (ROTATING_BY - ROTATING_FROM)));
        shares[index(Move.DRAW)] = draws * (1 - rotating);
        shares[index(Move.ROTATE)] = draws * rotating;
        return shares;
    }

    private double drawShare() {
        double rate = rate(Move.DRAW);
        // Short of a near-perfect fit there are places that draws seldom leave, and only the other moves do.
        return Math.max(0.1, Math.min(4 * rate, 0.5 + 0.48 * rate * rate));
    }

    private double promise(Move move) {
        return Math.min(1, 0.05 + 5 * rate(move));
    }

    private double rate(Move move) {
        return rates[MOVES.length + index(move)];
    }

    @SuppressWarnings("EnumOrdinal") // It only indexes this class's own arrays.
    private static int index(Move move) {
        return move.ordinal();
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(local.tuned());
        if (gradient != null) {
            tuned.putAll(gradient.tuned());
        }
        tuned.put("draw_share", drawShare());
        tuned.put("draw_acceptance", rate(Move.DRAW));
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
                DoubleStream.concat(Arrays.stream(rates), DoubleStream.of(direction))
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
        // Version 1 had fewer numbers, for other moves. Its first, the draws' rate, is the one that matters.
        boolean current = saved.length > rates.length;
        Arrays.setAll(rates, i -> saved[current ? i : 0]);
        direction = current ? (int) saved[rates.length] : 1;
        if (current && gradient != null) {
            gradient.restore(in);
        }
        choice = null;
    }
}
