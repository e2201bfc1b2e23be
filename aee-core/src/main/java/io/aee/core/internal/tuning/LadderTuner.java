package io.aee.core.internal.tuning;

import io.aee.api.BadInputException;
import io.aee.api.Preset;
import io.aee.core.Method;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Chooses whatever the user left open about a ladder with histories: the paper's, or that of the search for modes. */
public final class LadderTuner {
    /** The settings that the paper's examples use. */
    private static final int PAPER_LEVELS = 5;

    private static final int PAPER_RINGS = 5;
    private static final double PAPER_HOTTEST = 60;
    private static final double PAPER_JUMP_PROBABILITY = 0.1;

    /** The first ladder spreads states 64 times as wide as the mode they start in. */
    private static final double FIRST_HOTTEST = 4096;

    private static final int FIRST_LEVELS = 7;

    /**
     * Each level inherits the error of the history above it, so a ladder is no longer, and no level's history shorter.
     */
    private static final int MOST_LEVELS = 24;

    private static final int FEWEST_ITERATIONS_A_LEVEL = 1000;

    /** Gaps along the {@link ThermalPath}: the one aimed at, and the widest at which jumps still work well. */
    private static final double GAP = 1.2;

    private static final double WIDEST_GAP = 2;

    /** Rings keep apart modes of unequal height, unless a local kernel crosses between their energies. */
    private static final double RINGLESS = 0.5;

    /** Shorter wastes less of the hotter levels' last states, and longer has less bias from a small history. */
    private static final double MEMORY = 0.35;

    /**
     * A level jumps about so often for each independent state of the next, within limits on either side of the paper's
     * ε.
     */
    private static final int JUMPS_A_STATE = 2;

    private static final double LEAST_JUMP_PROBABILITY = 0.02;

    private static final double MOST_JUMP_PROBABILITY = 0.2;

    /**
     * As with a histogram's bins, the rings grow with the root of the independent states, so that each stays well
     * filled.
     */
    private static final int ROOT_STATES_A_RING = 4;

    private static final int FEWEST_RINGS = 3;

    private static final int MOST_RINGS = 12;

    /** Only the cold level gives draws, so it keeps the share that it has in the paper's five levels. */
    private static final double LEAST_COLD_SHARE = 0.2;

    /** However small the budget, a ladder has a level between its ends. */
    private static final int FEWEST_LEVELS = 3;

    private final Settings settings;
    private final boolean hasReference;
    private final long iterations;
    private final double ringless;

    /** Tunes for a run in which the levels of each replicate share about so many iterations. */
    public LadderTuner(Settings settings, Parts<?> parts, long iterations) {
        this.settings = settings;
        this.hasReference = parts.hasReference();
        boolean ringsLeftOpen = settings.preset() == Preset.AUTO
                && settings.ringCount().isEmpty()
                && parts.rings().adaptive();
        this.ringless = ringsLeftOpen ? RINGLESS : 0;
        this.iterations = iterations;
    }

    /** Returns the plan to start with, which under the paper's preset is final. */
    public LadderPlan first() {
        boolean paper = settings.preset() == Preset.PAPER;
        List<Double> temperatures = new ArrayList<>(settings.temperatures());
        if (temperatures.isEmpty()) {
            int levels = settings.method() == Method.MH
                    ? 1
                    : settings.levels().orElse(paper ? PAPER_LEVELS : Math.min(FIRST_LEVELS, affordableLevels()));
            for (int k = 0; k < levels; k++) {
                temperatures.add(k == 0 ? 1 : Math.pow(paper ? PAPER_HOTTEST : FIRST_HOTTEST, k / (levels - 1.0)));
            }
            if (!paper && hasReference && levels > 1) {
                temperatures.set(levels - 1, Double.POSITIVE_INFINITY);
            }
        } else if (!hasReference && temperatures.get(temperatures.size() - 1).isInfinite()) {
            throw new BadInputException("an infinite temperature needs a target with a prior or with bounds");
        }
        return evenPlan(temperatures);
    }

    /** Returns the plan for the next round of warm-up, with the levels spaced afresh. */
    public LadderPlan respaced(List<LevelProfile> levels, boolean searching) {
        List<Double> current = levels.stream().map(LevelProfile::temperature).toList();
        // Without a reference the search keeps its first ladder, which reaches furthest.
        if (!settings.temperatures().isEmpty() || (searching && !hasReference)) {
            return evenPlan(current);
        }
        return evenPlan(ThermalPath.of(levels, hasReference)
                .map(path -> space(path, levels, searching))
                .orElse(current));
    }

    private List<Double> space(ThermalPath path, List<LevelProfile> profiles, boolean searching) {
        int most = Math.min(searching ? FIRST_LEVELS : MOST_LEVELS, affordableLevels());
        int levels = settings.levels().orElse(Math.min(1 + (int) Math.ceil(path.length() / GAP), most));
        // The evidence and the search both need the whole way to the reference.
        double reach = hasReference ? path.length() : (levels - 1) * WIDEST_GAP;
        List<Double> temperatures = path.divide(Math.min(path.length(), reach), levels);
        if (!hasReference && reach >= path.length()) {
            path.heatIfFrozen(temperatures, profiles);
        }
        return temperatures;
    }

    /** Returns the final plan: the same temperatures, with the shares, ε and the ring count chosen. */
    public LadderPlan settled(List<LevelProfile> levels) {
        List<Double> temperatures =
                levels.stream().map(LevelProfile::temperature).toList();
        int hot = levels.size() - 1;
        if (hot == 0) {
            return evenPlan(temperatures);
        }
        double cold = coldShare(levels.size());
        List<Double> shares = new ArrayList<>(Collections.nCopies(levels.size(), (1 - cold) / hot));
        shares.set(0, cold);
        // A level that jumps more often than the one above it yields independent states only inherits that one's
        // errors.
        double independent = shares.get(1) / levels.get(1).autocorrelationTime();
        double jumpProbability =
                clamp(JUMPS_A_STATE * independent / cold, LEAST_JUMP_PROBABILITY, MOST_JUMP_PROBABILITY);
        int rings = (int) clamp(Math.sqrt(independent * iterations) / ROOT_STATES_A_RING, FEWEST_RINGS, MOST_RINGS);
        return new LadderPlan(
                temperatures,
                shares,
                settings.jumpProbability().orElse(jumpProbability),
                settings.ringCount().orElse(rings),
                ringless,
                memory(),
                false,
                List.of());
    }

    private double coldShare(int levels) {
        return settings.iterations().isPresent() ? 1.0 / levels : Math.max(LEAST_COLD_SHARE, 1.0 / levels);
    }

    private LadderPlan evenPlan(List<Double> temperatures) {
        int levels = temperatures.size();
        return new LadderPlan(
                List.copyOf(temperatures),
                Collections.nCopies(levels, 1.0 / levels),
                levels == 1 ? 0 : settings.jumpProbability().orElse(PAPER_JUMP_PROBABILITY),
                settings.ringCount().orElse(PAPER_RINGS),
                ringless,
                memory(),
                false,
                List.of());
    }

    private double memory() {
        return settings.preset() == Preset.AUTO ? MEMORY : 1;
    }

    private int affordableLevels() {
        return (int) clamp((double) iterations / FEWEST_ITERATIONS_A_LEVEL, FEWEST_LEVELS, MOST_LEVELS);
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
