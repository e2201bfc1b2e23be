package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.api.Warning;
import io.aee.mixture.internal.search.EvaluatedPoint;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What an atlas remembers of the search behind it.
 *
 * @param highest the heaviest maximum, through which the factors are sections
 * @param replicates how many searched
 * @param effort the evaluations that they had between them
 * @param differentiable whether their ascents had a gradient
 * @param improper the names of the coordinates along which the density does not fall off, if any
 */
record SearchRecord(EvaluatedPoint highest, int replicates, long effort, boolean differentiable, String improper) {
    /** Late or lone finds of less mass than this say nothing about what is still missing. */
    static final double NOTABLE_MASS = 0.01;

    /** However light each late find is, together they may not hold more than this. */
    private static final double MOST_LATE = 0.04;

    /** A find is late after this share of the search. */
    static final double LATE = 0.75;

    /** The evaluations that a search needs, for each dimension, and times the dimension up to the next limits. */
    private static final int EFFORT_A_DIMENSION = 100;

    /** A gradient makes ascents cheaper, so the need stops growing as d² sooner. */
    private static final int LIMIT_WITH_GRADIENT = 4;

    private static final int LIMIT_WITHOUT = 10;

    /** The advice asks for a multiple of the budget that is at least this, and half as much again as the shortfall. */
    private static final int ADVICE_MARGIN = 3;

    /**
     * Returns the evaluations for a few dozen ascents. Their cost grows with the dimension, and in few dimensions so does
     * their number. A gradient leaves only the widths to pay for in that way.
     */
    static long needed(long dimension, boolean differentiable) {
        int limit = differentiable && dimension > MixtureMoves.BREAK_EVEN ? LIMIT_WITH_GRADIENT : LIMIT_WITHOUT;
        return EFFORT_A_DIMENSION * dimension * Math.min(dimension, limit);
    }

    List<Warning> warnings(Domain domain, List<Double> lateWeights) {
        double lateMass = lateWeights.stream().mapToDouble(Double::doubleValue).sum();
        // Light modes that trickle in are allowed for as unseen mass. A heavy one shows that anything may yet come.
        double doubt = Math.sqrt(
                lateWeights.stream().mapToDouble(weight -> weight * weight).sum());
        List<Warning> warnings = new ArrayList<>();
        if (!improper.isEmpty()) {
            warnings.add(new Warning(
                    "improper",
                    "The target looks improper: its mass does not fall off along " + improper
                            + ". Give a proper prior, or --bounds.",
                    true));
        }
        long size = domain.freeDimension();
        long needed = needed(size, differentiable);
        if (doubt > NOTABLE_MASS || lateMass > MOST_LATE) {
            warnings.add(new Warning(
                    "modes-still-found",
                    String.format(
                            Locale.ROOT,
                            "Modes with %.1f%% of the mass turned up only at the end of the search, so there may be more. Resume with several times the --evaluations.",
                            100 * lateMass),
                    true));
        } else if (effort < needed) {
            warnings.add(new Warning(
                    "search-too-short",
                    String.format(
                            Locale.ROOT,
                            "The search for modes had %d evaluations, too few for %d dimensions. Resume with at least %d times the --evaluations.",
                            effort,
                            size,
                            ADVICE_MARGIN + ADVICE_MARGIN * needed / Math.max(1, 2 * effort)),
                    true));
        }
        return warnings;
    }

    void write(DataOutput out) throws IOException {
        highest.write(out);
        out.writeInt(replicates);
        out.writeLong(effort);
        out.writeBoolean(differentiable);
        out.writeUTF(improper);
    }

    static SearchRecord read(DataInput in) throws IOException {
        return new SearchRecord(EvaluatedPoint.read(in), in.readInt(), in.readLong(), in.readBoolean(), in.readUTF());
    }
}
