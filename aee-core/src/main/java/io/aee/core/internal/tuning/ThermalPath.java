package io.aee.core.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The ladder as a path from the cold level outwards, measured so that equal lengths give equal overlap: its
 * thermodynamic length (Crooks 2007).
 *
 * <p>The length between two levels is the square root of their symmetrised Kullback-Leibler divergence, Δβ · Δ(mean
 * energy). For near levels that is the gap between their energies in standard deviations, and unlike the deviations
 * themselves it also sees a phase transition between them.
 */
final class ThermalPath {
    /** Fewer energies of the cold level give no usable mean. */
    private static final int FEWEST_ENERGIES = 8;

    /**
     * A level runs away if its energy sinks this many times faster than ordinary tails allow, and by this much more.
     */
    private static final int RUNAWAY_FACTOR = 3;

    private static final int RUNAWAY_MARGIN = 3;

    /**
     * The path then ends a short way towards that level, in log β, since the target may be improper anywhere beyond.
     */
    private static final double COLDER_WEIGHT = 0.8;

    private static final double HOTTER_WEIGHT = 0.2;

    private static final double RUNAWAY_LENGTH = 0.5;

    /** Keeps the offset finite where two levels have the same mean energy. */
    private static final double LEAST_ENERGY_GAP = 1e-9;

    /** Limits on the length between two levels, which keep the path increasing and finite. */
    private static final double SHORTEST_STEP = 1e-3;

    private static final double LONGEST_STEP = 1e3;

    /** One part in so many of the energies is left out of their mean at either end. */
    private static final int TRIMMED = 20;

    /** A level that accepts less than this hardly moves, so its energies say nothing of hotter ones. */
    private static final double FROZEN = 0.05;

    /** It is then made this many times hotter, which spreads its states four times as wide. */
    private static final int REHEATING = 16;

    /** Temperatures differ by at least this share, so that they strictly rise. */
    private static final double LEAST_SPACING = 1e-6;

    /** Only the last level may be infinitely hot, so rounding must not take another's β to zero. */
    private static final double LEAST_BETA = 1e-100;

    private final List<Double> betas = new ArrayList<>();
    private final List<Double> lengths = new ArrayList<>();
    /** Temperatures are interpolated in log(β + offset), which is linear in β where the reference dominates. */
    private double offset;

    private boolean runsAway;

    private ThermalPath() {}

    /** Measures the path, unless the round was too short to tell. */
    static Optional<ThermalPath> of(List<LevelProfile> levels, boolean hasReference) {
        ThermalPath path = new ThermalPath();
        List<double[]> energies =
                levels.stream().map(LevelProfile::sortedEnergies).toList();
        double[] cold = energies.get(0);
        if (levels.size() < 2 || cold.length < FEWEST_ENERGIES || energies.get(1).length == 0) {
            return Optional.empty();
        }
        double top = energies.stream()
                .filter(level -> level.length > 0)
                .mapToDouble(level -> level[level.length - 1])
                .max()
                .orElseThrow();
        path.betas.add(1.0);
        path.lengths.add(0.0);
        for (int k = 1; k < levels.size() && !path.runsAway; k++) {
            double beta = 1 / levels.get(k).temperature();
            // A reference may hit the target's support too rarely to be seen in one round.
            double[] own = energies.get(k).length > 0 ? energies.get(k) : energies.get(k - 1);
            double colder = centre(energies.get(k - 1));
            // With ordinary tails the energy falls in proportion to the temperature. A level that sinks far faster
            // is improper, or nearly so, and the path stops short of it.
            path.runsAway = !hasReference
                    && beta * (top - centre(own)) > RUNAWAY_FACTOR * (top - centre(cold)) + RUNAWAY_MARGIN;
            double colderBeta = path.betas.get(k - 1);
            if (path.runsAway) {
                path.extend(Math.pow(colderBeta, COLDER_WEIGHT) * Math.pow(beta, HOTTER_WEIGHT), RUNAWAY_LENGTH);
            } else {
                if (beta == 0) {
                    path.offset = Math.min(colderBeta, 1 / Math.max(LEAST_ENERGY_GAP, Math.abs(colder - centre(own))));
                }
                // Over a wide gap the divergence outgrows the length, by this factor if the energy is a Gaussian's.
                double half = Math.log((colderBeta + path.offset) / (beta + path.offset)) / 2;
                path.extend(
                        beta,
                        Math.sqrt((colderBeta - beta) * Math.max(0, colder - centre(own))) * half / Math.sinh(half));
            }
        }
        return Optional.of(path);
    }

    private void extend(double beta, double length) {
        betas.add(beta);
        lengths.add(length() + Math.max(SHORTEST_STEP, Math.min(LONGEST_STEP, length)));
    }

    /** The mean without the outer twentieths, which a few wild draws from a prior cannot move. */
    private static double centre(double[] sorted) {
        int cut = sorted.length / TRIMMED;
        return Arrays.stream(sorted, cut, sorted.length - cut).average().orElse(0);
    }

    double length() {
        return lengths.get(lengths.size() - 1);
    }

    /** Makes the hottest of some temperatures far hotter, if its level hardly moves and the path could go on. */
    void heatIfFrozen(List<Double> temperatures, List<LevelProfile> profiles) {
        int last = temperatures.size() - 1;
        if (profiles.get(profiles.size() - 1).localAcceptance() < FROZEN && !runsAway) {
            temperatures.set(last, REHEATING * temperatures.get(last));
        }
    }

    /** Returns the temperatures of levels that divide the first {@code extent} of the path evenly. */
    List<Double> divide(double extent, int levels) {
        List<Double> temperatures = new ArrayList<>(List.of(1.0));
        for (int k = 1; k < levels; k++) {
            double at = k == levels - 1 ? extent : extent * k / (levels - 1);
            double temperature = 1 / (at >= length() ? betas.get(betas.size() - 1) : betaAt(at));
            temperatures.add(Math.max(temperature, temperatures.get(k - 1) * (1 + LEAST_SPACING)));
        }
        return temperatures;
    }

    private double betaAt(double length) {
        int end = 1;
        while (lengths.get(end) < length) {
            end++;
        }
        double part = (length - lengths.get(end - 1)) / (lengths.get(end) - lengths.get(end - 1));
        double beta =
                Math.pow(betas.get(end - 1) + offset, 1 - part) * Math.pow(betas.get(end) + offset, part) - offset;
        return Math.max(beta, LEAST_BETA);
    }
}
