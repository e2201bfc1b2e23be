package io.aee.core.internal.tuning;

import io.aee.api.internal.Atlas;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses whatever the user left open about the exact ladder. */
public final class ExactTuner {
    /**
     * Gaps along the {@link ThermalPath}, at which swaps succeed 2Φ(-gap / √2) of the time: a third and a sixth. The
     * first gives as many round trips for the work as a gap of 1 does, with fewer chains to bring to equilibrium.
     */
    private static final double GAP = 1.4;

    private static final double WIDEST_GAP = 2;

    /** A ladder needs a level between its ends; beyond the most, a round trip takes too long to be of use. */
    private static final int FEWEST_LEVELS = 3;

    private static final int MOST_LEVELS = 48;

    /** The iterations that a level needs to be of use: the first number, and the second more for each parameter. */
    private static final int LEAST_ITERATIONS = 300;

    private static final int ITERATIONS_A_PARAMETER = 30;

    /**
     * The hotter levels' share of the work: as the only way between modes, beside a rough atlas, and beside a good one.
     */
    private static final double CARRYING = 0.9;

    private static final double ASSISTING = 0.25;
    private static final double GUARDING = 0.1;

    /** Exchanges cost no evaluation, but time in proportion to the number of levels. */
    private static final double EXCHANGE_PROBABILITY = 0.1;

    /** The levels towards the atlas with which the length of that leg is measured. */
    private static final List<Double> TRIAL_LEG = List.of(1.25, 1.6, 2.5, 5.0, Double.POSITIVE_INFINITY);

    /** Below this sum of swap rejections, a quarter of the atlas's draws are accepted at once and no leg is needed. */
    private static final double SHORTEST_LEG = 1.2;

    /** Each level of that leg costs as much as the cold one, so there are no more than this. */
    private static final int MOST_TOWARDS_ATLAS = 6;

    /** Beside a good atlas, the cold level takes at least so many steps between exchanges, which make one batch. */
    private static final int WIDE_PERIOD = 36;

    /** The most that a swap on that leg should be rejected, which is near the half that gives most round trips. */
    private static final double LEG_REJECTION = 0.6;

    /** A ring must hold the states of two levels to be of use, and a single ring selects nothing. */
    private static final int FEWEST_RINGS = 2;

    private static final int LEVELS_A_RING = 2;

    private final Settings settings;
    private final boolean ownReference;
    private final boolean wideReference;
    private final double affordable;

    /** Tunes for a run in which the levels of each replicate share about so many iterations. */
    public ExactTuner(Settings settings, Parts<?> parts, boolean wideReference, int parameters, long iterations) {
        this.settings = settings;
        this.ownReference = parts.hasReference();
        this.wideReference = wideReference;
        this.affordable = (double) iterations / (LEAST_ITERATIONS + ITERATIONS_A_PARAMETER * parameters);
    }

    /** Returns the plan for the next round of warm-up, with the levels spaced afresh and all at one pace. */
    public LadderPlan respaced(List<LevelProfile> levels, @Nullable Atlas<?> atlas) {
        return plan(space(levels, atlas, false), List.of(), 1);
    }

    /** Returns the plan with the final temperatures, and a trial leg towards the atlas if that is rough. */
    public LadderPlan trial(List<LevelProfile> levels, @Nullable Atlas<?> atlas) {
        return plan(space(levels, atlas, true), atlas == null || atlas.fitsWell() ? List.of() : TRIAL_LEG, 1);
    }

    /**
     * Returns the final plan: the same temperatures, with the leg towards the atlas and the shares chosen.
     *
     * @param coldCost the evaluations in a step of the cold level
     * @param hotCost the same for the hotter levels
     */
    public LadderPlan settled(
            List<Double> temperatures,
            List<LevelProfile> trialLeg,
            @Nullable Atlas<?> atlas,
            int coldCost,
            int hotCost) {
        // The levels towards the atlas take no trajectories, and so are of no use where the cold level needs them.
        List<Double> leg = coldCost > 1 ? List.of() : leg(trialLeg);
        double share = hotShare(atlas);
        double period = (1 - share) / share * (temperatures.size() - 1) * hotCost / (coldCost + leg.size());
        period = Math.max(period, atlas != null && atlas.fitsWell() && coldCost == 1 ? WIDE_PERIOD : 1);
        return plan(temperatures, leg, settings.iterations().isPresent() ? 1 : (int) Math.max(1, Math.round(period)));
    }

    private static double hotShare(@Nullable Atlas<?> atlas) {
        return atlas == null ? CARRYING : atlas.fitsWell() ? GUARDING : ASSISTING;
    }

    private List<Double> space(List<LevelProfile> profiles, @Nullable Atlas<?> atlas, boolean last) {
        List<Double> current =
                new ArrayList<>(profiles.stream().map(LevelProfile::temperature).toList());
        if (!settings.temperatures().isEmpty() || current.size() == 1) {
            return current;
        }
        if (wideReference && !last && Double.isFinite(current.get(current.size() - 1))) {
            // The search's ladder stops short of the wide reference, so the way there has yet to be measured.
            current.set(current.size() - 1, Double.POSITIVE_INFINITY);
            return current;
        }
        ThermalPath path =
                ThermalPath.of(profiles, ownReference || wideReference).orElse(null);
        if (path == null) {
            return current;
        }
        int most = (int) Math.max(FEWEST_LEVELS, Math.min(MOST_LEVELS, affordable * hotShare(atlas)));
        int levels = settings.levels().orElse((int) Math.min(most, 1 + Math.ceil(path.length() / GAP)));
        boolean reaches = (levels - 1) * WIDEST_GAP >= path.length();
        // Without an atlas the evidence rests on this ladder alone, so it goes all the way to a prior, however thinly.
        boolean wholeWay = reaches || (ownReference && atlas == null) || ((ownReference || wideReference) && !last);
        List<Double> temperatures = path.divide(wholeWay ? path.length() : (levels - 1) * GAP, levels);
        if (reaches && !ownReference && !wideReference) {
            path.heatIfFrozen(temperatures, profiles);
        }
        return temperatures;
    }

    /** Spaces the leg so that all its swaps are rejected equally often, about half the time (Syed and others 2022). */
    private static List<Double> leg(List<LevelProfile> trial) {
        double[] barrier = new double[trial.size() + 1];
        for (int k = 0; k < trial.size(); k++) {
            barrier[k + 1] = barrier[k] + 1 - trial.get(k).swapAcceptance();
        }
        double whole = barrier[trial.size()];
        if (!(whole >= SHORTEST_LEG)) {
            return List.of();
        }
        int levels = (int) Math.min(MOST_TOWARDS_ATLAS, Math.ceil(whole / LEG_REJECTION));
        List<Double> temperatures = new ArrayList<>();
        for (int level = 1, k = 0; level < levels; level++) {
            double goal = whole * level / levels;
            while (barrier[k + 1] < goal) {
                k++;
            }
            double colder = k == 0 ? 1 : 1 / trial.get(k - 1).temperature();
            double part = (goal - barrier[k]) / (barrier[k + 1] - barrier[k]);
            temperatures.add(1 / (colder + part * (1 / trial.get(k).temperature() - colder)));
        }
        temperatures.add(Double.POSITIVE_INFINITY);
        return temperatures;
    }

    private LadderPlan plan(List<Double> temperatures, List<Double> leg, int period) {
        int levels = temperatures.size();
        double cold = 1 / (1 + leg.size() + (levels - 1.0) / period);
        List<Double> shares = new ArrayList<>(Collections.nCopies(levels, cold / period));
        shares.set(0, cold);
        return new LadderPlan(
                List.copyOf(temperatures),
                List.copyOf(shares),
                levels == 1 ? 0 : settings.jumpProbability().orElse(EXCHANGE_PROBABILITY),
                settings.ringCount().orElse(Math.max(FEWEST_RINGS, levels / LEVELS_A_RING)),
                0,
                0,
                true,
                List.copyOf(leg));
    }
}
