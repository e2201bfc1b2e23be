package io.aee.kernels.internal.discrete;

import io.aee.api.Chain;
import io.aee.api.Mover;
import io.aee.kernels.internal.mixture.Categorical;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * Mixes proposals from the fitted mixture with a walk, in shares that follow their success during warm-up. The levels
 * that are tempered towards the reference only walk, so that they do not share the fit's blind spots.
 *
 * @param <S> the type of state
 */
public final class JumpMover<S> implements Mover<S> {
    /** The rate of acceptance is an average over about this many draws. */
    private static final double MEMORY = 200;

    private final Walk<S> walk;
    private final ComponentMoves<S> moves = new ComponentMoves<>();
    private double drawRate = 0.2;

    /** Falls back on the walk, which is all there is until the modes are charted. */
    public JumpMover(Walk<S> walk) {
        this.walk = walk;
    }

    @Override
    public void step(Chain<S> chain) {
        if ((chain.beta() < 1 && !chain.towardsAtlas())
                || !(chain.atlas().orElse(null) instanceof DiscreteAtlas.View<S> view)) {
            walk.step(chain);
            return;
        }
        Density<S> density = view.approximation();
        RandomGenerator random = chain.random();
        if (random.nextDouble() < drawShare(drawRate)) {
            // Asked first, so that the current state stays among the two that the density remembers.
            density.at(chain.current().state());
            boolean accepted = ComponentMoves.offer(chain, density, Space.evaluate(chain, density.draw(random)));
            drawRate += chain.tuning() ? ((accepted ? 1 : 0) - drawRate) / MEMORY : 0;
        } else if (random.nextInt(3) == 0) {
            moves.partial(
                    chain, density, new Categorical(density.at(chain.current().state()).shares).draw(random));
        } else {
            walk.step(chain);
        }
    }

    /** An accepted draw is an independent one, so draws get most steps if they work. Only the rest find what the fit lacks. */
    static double drawShare(double rate) {
        return Math.max(0.2, Math.min(5 * rate, 0.5 + 0.25 * rate));
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(walk.tuned());
        tuned.put("draw_share", drawShare(drawRate));
        tuned.put("draw_acceptance", drawRate);
        return tuned;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        walk.save(out);
        moves.save(out);
        out.writeDouble(drawRate);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        walk.restore(in);
        moves.restore(in);
        drawRate = in.readDouble();
    }
}
