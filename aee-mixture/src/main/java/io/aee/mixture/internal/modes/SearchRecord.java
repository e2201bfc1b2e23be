package io.aee.mixture.internal.modes;

import io.aee.api.Warning;
import io.aee.mixture.internal.search.Census;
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
 * @param ascents the independent ascents that they made between them
 * @param differentiable whether their ascents had a gradient
 * @param improper the names of the coordinates along which the density does not fall off, if any
 */
record SearchRecord(EvaluatedPoint highest, int replicates, long ascents, boolean differentiable, String improper) {
    /** However light each late find is, together they may not hold more than this. */
    private static final double MOST_LATE = 0.04;

    /** Earlier releases saved the evaluations of the search. An ascent took about this many for each dimension. */
    private static final int EVALUATIONS_A_DIMENSION = 50;

    /** The advice asks for a multiple of the budget that is at least this, and half as much again as the shortfall. */
    private static final int ADVICE_MARGIN = 3;

    List<Warning> warnings(List<Double> lateWeights) {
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
        if (doubt > Census.NOTABLE_MASS || lateMass > MOST_LATE) {
            warnings.add(new Warning(
                    "modes-still-found",
                    String.format(
                            Locale.ROOT,
                            "Modes with %.1f%% of the mass turned up only at the end of the search, so there may be more. Resume with several times the --evaluations.",
                            100 * lateMass),
                    true));
        } else if (ascents < Census.FEWEST_ASCENTS) {
            warnings.add(new Warning(
                    "search-too-short",
                    String.format(
                            Locale.ROOT,
                            "The search for modes made only %d of the %d independent ascents that it needs. Resume with at least %d times the --evaluations.",
                            ascents,
                            Census.FEWEST_ASCENTS,
                            ADVICE_MARGIN + ADVICE_MARGIN * Census.FEWEST_ASCENTS / Math.max(1, 2 * ascents)),
                    true));
        }
        return warnings;
    }

    void write(DataOutput out) throws IOException {
        highest.write(out);
        out.writeInt(replicates);
        // The complement is negative, which tells it from the evaluations that stood here.
        out.writeLong(~ascents);
        out.writeBoolean(differentiable);
        out.writeUTF(improper);
    }

    static SearchRecord read(DataInput in) throws IOException {
        EvaluatedPoint highest = EvaluatedPoint.read(in);
        return new SearchRecord(highest, in.readInt(), readAscents(highest, in), in.readBoolean(), in.readUTF());
    }

    static long readAscents(EvaluatedPoint highest, DataInput in) throws IOException {
        long saved = in.readLong();
        return saved < 0 ? ~saved : saved / EVALUATIONS_A_DIMENSION / highest.position().length;
    }
}
