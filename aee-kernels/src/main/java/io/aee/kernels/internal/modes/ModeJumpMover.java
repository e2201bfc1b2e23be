package io.aee.kernels.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.Mover;
import io.aee.kernels.internal.mixture.Lottery;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Mixes the atlas's moves with a local kernel's, in shares that follow their success during warm-up. */
public final class ModeJumpMover implements Mover<double[]> {
    /** A rate of acceptance is an average over about this many attempts. */
    private static final double MEMORY = 100;

    private enum Move {
        DRAW,
        DRAW_FACTOR,
        CARRY,
        STRIDE,
        DRIFT,
        WALK,
        LOCAL
    }

    private static final List<Move> MOVES = List.of(Move.values());

    private final Mover<double[]> local;
    private final Renewal renewal = new Renewal();
    private double[] rates = new double[MOVES.size()];
    private @Nullable Leaps leaps;
    private @Nullable Lottery lottery;

    /** Falls back on the {@code local} mover, which is all there is until the modes are charted. */
    public ModeJumpMover(Mover<double[]> local) {
        this.local = local;
        Arrays.fill(rates, 0.2);
    }

    @Override
    public void step(Chain<double[]> chain) {
        if (!(chain.atlas().orElse(null) instanceof ModeAtlas atlas)) {
            local.step(chain);
            return;
        }
        if (leaps == null || leaps.atlas != atlas || leaps.beta != chain.beta()) {
            leaps = new Leaps(atlas, chain.beta());
            lottery = null;
        }
        if (lottery == null) {
            lottery = new Lottery(shares(leaps));
        }
        int index = lottery.draw(chain.random());
        boolean accepted = take(MOVES.get(index), leaps, chain);
        if (chain.tuning()) {
            rates[index] += ((accepted ? 1 : 0) - rates[index]) / MEMORY;
            lottery = null;
            if (MOVES.get(index) == Move.DRIFT) {
                renewal.learn(accepted);
            }
        }
    }

    private boolean take(Move move, Leaps with, Chain<double[]> chain) {
        return switch (move) {
            case DRAW -> with.draw(chain);
            case DRAW_FACTOR -> with.drawFactor(chain);
            case CARRY -> with.carry(chain);
            case STRIDE -> with.stride(chain);
            case DRIFT -> with.drift(chain, renewal.value());
            case WALK -> with.walk(chain);
            case LOCAL -> {
                local.step(chain);
                yield true;
            }
        };
    }

    /** An accepted draw is an independent one, so draws get most steps if they work. No move ever gets none. */
    private double[] shares(Leaps with) {
        double[] shares = {
            0,
            with.isProduct() ? 2 * promise(Move.DRAW_FACTOR) : 0,
            with.hasSeveralModes() ? promise(Move.CARRY) : 0,
            with.hasStrides() ? promise(Move.STRIDE) : 0,
            0.1 + Math.min(0.6, 3 * renewal.value()),
            1,
            0.4
        };
        double others = 0;
        for (double share : shares) {
            others += share;
        }
        shares[0] = others * drawShare() / (1 - drawShare());
        return shares;
    }

    private double drawShare() {
        double rate = rate(Move.DRAW);
        // Short of a near-perfect fit there are places that draws seldom leave, and only the other moves do.
        return Math.max(0.04, Math.min(2.5 * rate, 0.5 + 0.46 * Math.pow(rate, 3)));
    }

    private double promise(Move move) {
        return Math.min(1, 0.05 + 5 * rate(move));
    }

    private double rate(Move move) {
        return rates[MOVES.indexOf(move)];
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(local.tuned());
        tuned.put("draw_share", drawShare());
        tuned.put("draw_acceptance", rate(Move.DRAW));
        tuned.put("renewal", renewal.value());
        return tuned;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        local.save(out);
        renewal.save(out);
        Codec.DOUBLES.write(rates, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        local.restore(in);
        renewal.restore(in);
        rates = Codec.DOUBLES.read(in);
        lottery = null;
    }
}
