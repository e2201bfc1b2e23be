package io.aee.mixture.internal.discrete;

import io.aee.api.Chain;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.api.internal.MappedChain;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.Gradients;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Mixes proposals from the fitted mixture with a walk, in shares that follow their success during warm-up. The levels
 * that are tempered towards the reference only walk, so that they do not share the fit's blind spots.
 *
 * <p>Independent labels have thin tails, and an independence sampler is stuck where its importance weight is large
 * (Mengersen and Tweedie 1996). There the walk takes most steps. The chance of choosing a move thus depends on the state,
 * and enters its Metropolis-Hastings ratio.
 *
 * @param <S> the type of state
 */
public final class JumpMover<S> implements Mover<S> {
    /** The rate of acceptance is an average over about this many draws. */
    private static final double MEMORY = 200;

    /** The guess at the independence proposals' acceptance, which the warm-up soon replaces. */
    private static final double FIRST_RATE = 0.2;

    /** Above this log importance weight, relative to the mean, at most one draw in e² can be accepted. */
    private static final double UNCOVERED = 2;

    /** The shares of draws and of partial moves there: enough to leave, and to follow correlated numbers. */
    private static final double TAIL_DRAWS = 0.12;

    private static final double TAIL_PARTIAL = 0.1;

    /** Elsewhere partial moves have this share of what draws leave. The rest find what the fit lacks, and so get more. */
    private static final double PARTIAL = 1.0 / 3;

    /** Draws have the first share if none succeeds, the second once a tenth do, and the third if all do. */
    private static final double FEWEST_DRAWS = 0.2;

    private static final double USEFUL_DRAWS = 0.5;
    private static final double MOST_DRAWS = 0.75;
    private static final double USEFUL_RATE = 0.1;

    /** Above this rate the draws renew the numbers for less than trajectories do. */
    private static final double GOOD_RATE = 0.3;

    /**
     * With fewer {@link #tries} the walk has not had the time to diffuse seven changes away from the fit. However good
     * that looks, a few percent of the mass may lie beyond, and accepted draws hide its lack from R-hat and the ESS.
     */
    private static final double FEWEST_TRIES = 50;

    private enum Move {
        DRAW,
        PARTIAL,
        WALK
    }

    /** A move that follows the target's gradient. */
    interface GradientMove<S> extends Stateful {
        /** Takes the step with a chance that does not depend on the state, and returns whether it did. */
        boolean tryStep(Chain<S> chain, @Nullable MixtureDensity<S> density, boolean fitsWell);

        Map<String, Double> tuned();

        List<Warning> warnings();
    }

    private final Walk<S> walk;
    private final @Nullable GradientMove<S> gradient;
    private final ComponentMoves<S> moves = new ComponentMoves<>();
    private LateModes lateModes = new LateModes();
    private double drawRate = FIRST_RATE;

    /** The walk's steps since the warm-up, for each neighbour of a state. */
    private double tries;

    /** Falls back on the walk, which is all there is until the modes are charted. */
    public JumpMover(Walk<S> walk) {
        this(walk, null);
    }

    private JumpMover(Walk<S> walk, @Nullable GradientMove<S> gradient) {
        this.walk = walk;
        this.gradient = gradient;
    }

    /** Returns the mover of a mixed target, which also takes trajectories if there is a gradient. */
    public static JumpMover<double[]> of(ContinuousTarget target) {
        Domain domain = target.domain();
        Walk<double[]> walk = new Walk<>(StateSpace.of(domain), 0);
        return new JumpMover<>(
                walk,
                Gradients.offered(target) && Axes.ofReals(domain).size() > 0
                        ? new RealTrajectories(domain, walk)
                        : null);
    }

    @Override
    public void step(Chain<S> chain) {
        if (chain.tuning() && tries > 0) {
            // A new round has begun, and its sample is judged by its own steps.
            tries = 0;
            lateModes = new LateModes();
        }
        if ((chain.beta() < 1 && !MappedChain.isTowardsAtlas(chain))
                || !(MappedChain.atlasOf(chain).orElse(null) instanceof DiscreteAtlas.View<S> view)) {
            if (gradient == null || !gradient.tryStep(chain, null, false)) {
                walk.step(chain);
            }
            return;
        }
        MixtureDensity<S> density = view.approximation();
        if (gradient != null && gradient.tryStep(chain, density, drawRate > GOOD_RATE)) {
            return;
        }
        RandomGenerator random = chain.random();
        double logEvidence = view.fit().logEvidence();
        Predicate<Point<S>> uncovered = point -> chain.beta() * (density.logRatio(point) - logEvidence) > UNCOVERED;
        double logWeight = density.logRatio(chain.current()) - logEvidence;
        boolean inTail = chain.beta() * logWeight > UNCOVERED;
        if (chain.beta() == 1 && !chain.tuning()) {
            lateModes.observe(chain.current().logTarget(), logWeight);
        }
        Move move = choose(inTail, random);
        ToDoubleFunction<Point<S>> choiceRatio =
                next -> uncovered.test(next) == inTail ? 0 : Math.log(share(move, !inTail) / share(move, inTail));
        switch (move) {
            case DRAW -> {
                Point<S> next = StateSpace.evaluate(chain, density.draw(random));
                boolean accepted = ComponentMoves.offer(chain, density, next, choiceRatio);
                drawRate += chain.tuning() ? ((accepted ? 1 : 0) - drawRate) / MEMORY : 0;
            }
            case PARTIAL -> {
                int component =
                        new CategoricalSampler(density.at(chain.current().state()).shares).draw(random);
                moves.partial(chain, density, component, choiceRatio);
            }
            case WALK -> {
                walk.step(chain, choiceRatio);
                tries += chain.tuning() ? 0 : 1.0 / density.space.layout.neighbours();
            }
        }
    }

    private Move choose(boolean inTail, RandomGenerator random) {
        double ticket = random.nextDouble() - share(Move.DRAW, inTail);
        return ticket < 0 ? Move.DRAW : ticket < share(Move.PARTIAL, inTail) ? Move.PARTIAL : Move.WALK;
    }

    private double share(Move move, boolean inTail) {
        double draws = inTail ? TAIL_DRAWS : drawShare(drawRate);
        double partial = inTail ? TAIL_PARTIAL : PARTIAL * (1 - draws);
        return switch (move) {
            case DRAW -> draws;
            case PARTIAL -> partial;
            case WALK -> 1 - draws - partial;
        };
    }

    /** An accepted draw is an independent one, so draws get most steps if they work. Only the rest find what the fit lacks. */
    static double drawShare(double rate) {
        return Math.max(
                FEWEST_DRAWS,
                Math.min(USEFUL_DRAWS / USEFUL_RATE * rate, USEFUL_DRAWS + (MOST_DRAWS - USEFUL_DRAWS) * rate));
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(walk.tuned());
        tuned.putAll(gradient == null ? Map.of() : gradient.tuned());
        tuned.put("draw_share", drawShare(drawRate));
        tuned.put("draw_acceptance", drawRate);
        return tuned;
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(ofWalk());
        warnings.addAll(gradient == null ? List.of() : gradient.warnings());
        return warnings;
    }

    private List<Warning> ofWalk() {
        if (lateModes.found()) {
            return List.of(new Warning(
                    "modes-still-found",
                    "Late in the run a chain came upon a mode that the warm-up had missed, so its weight is unknown. Resume with several times the --evaluations.",
                    true));
        }
        return tries == 0 || tries >= FEWEST_TRIES
                ? List.of()
                : List.of(new Warning(
                        "short-walk",
                        "There were too few steps of one coordinate at a time to find mass that the fitted mixture"
                                + " lacks. Resume with more --evaluations.",
                        true));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        walk.save(out);
        moves.save(out);
        out.writeDouble(drawRate);
        out.writeDouble(tries);
        lateModes.save(out);
        if (gradient != null) {
            gradient.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        walk.restore(in);
        moves.restore(in);
        drawRate = in.readDouble();
        tries = 0;
        try {
            tries = in.readDouble();
            lateModes.restore(in);
            if (gradient != null) {
                gradient.restore(in);
            }
        } catch (EOFException e) {
            // The earlier versions end sooner, and what they lack starts afresh.
        }
    }
}
