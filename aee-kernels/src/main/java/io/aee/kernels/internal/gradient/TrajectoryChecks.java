package io.aee.kernels.internal.gradient;

import io.aee.api.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Stan's checks of tree depth and of energy, over the trajectories that one chain has run since it was last tuned. */
final class TrajectoryChecks {
    /** Fewer trajectories than this are not judged. */
    private static final int FEWEST_TRAJECTORIES = 30;

    /** The share of trajectories that may be cut short without a warning. */
    private static final double MOST_CUT_SHORT = 0.01;

    /** The limit that Betancourt (2017, section 6.1) suggests. */
    private static final double LOWEST_EBFMI = 0.3;

    private double count;
    private double cutShort;
    private double lastEnergy;
    private double meanEnergy;
    private double squaredDeviations;
    private double squaredChanges;

    /** Counts a trajectory that began with this energy, kinetic and potential. */
    void add(double energy, boolean reachedMostDepth) {
        if (!Double.isFinite(energy)) {
            return;
        }
        squaredChanges += count == 0 ? 0 : (energy - lastEnergy) * (energy - lastEnergy);
        lastEnergy = energy;
        count++;
        cutShort += reachedMostDepth ? 1 : 0;
        double deviation = energy - meanEnergy;
        meanEnergy += deviation / count;
        squaredDeviations += deviation * (energy - meanEnergy);
    }

    /** Returns the warnings for trajectories that could have up to {@code mostSteps} steps. */
    List<Warning> warnings(int mostSteps) {
        List<Warning> warnings = new ArrayList<>();
        if (count < FEWEST_TRAJECTORIES) {
            return warnings;
        }
        if (cutShort > MOST_CUT_SHORT * count) {
            warnings.add(new Warning(
                    "tree-depth",
                    String.format(
                            Locale.ROOT,
                            "%.0f%% of a chain's trajectories reached their limit of %,d steps before they turned back."
                                    + " That slows the run but does not bias it. Strongly correlated parameters are the"
                                    + " usual cause: reparameterise them, for example by centring the predictors.",
                            100 * cutShort / count,
                            mostSteps),
                    false));
        }
        if (squaredChanges < LOWEST_EBFMI * squaredDeviations) {
            warnings.add(new Warning(
                    "low-ebfmi",
                    String.format(
                            Locale.ROOT,
                            "A chain's energy changes slowly from one trajectory to the next: its E-BFMI is %.2f, below"
                                    + " %.1f. The draws may lack a heavy tail or the neck of a funnel. Reparameterise,"
                                    + " for example by writing a hierarchical model non-centred.",
                            squaredChanges / squaredDeviations,
                            LOWEST_EBFMI),
                    false));
        }
        return warnings;
    }

    /** Returns the whole state, which {@link #of} reads. */
    double[] numbers() {
        return count == 0
                ? new double[0]
                : new double[] {count, cutShort, lastEnergy, meanEnergy, squaredDeviations, squaredChanges};
    }

    /** Reads what {@link #numbers} returned. No numbers stand for no trajectories. */
    static TrajectoryChecks of(double... numbers) {
        TrajectoryChecks checks = new TrajectoryChecks();
        if (numbers.length > 0) {
            checks.count = numbers[0];
            checks.cutShort = numbers[1];
            checks.lastEnergy = numbers[2];
            checks.meanEnergy = numbers[3];
            checks.squaredDeviations = numbers[4];
            checks.squaredChanges = numbers[5];
        }
        return checks;
    }
}
