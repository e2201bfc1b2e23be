package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Points that may be worth ascending from. An ascent is dear and a look at a point is cheap, so the best candidates are
 * those that lie higher than any known maximum's {@link Extrapolation} explains.
 */
final class StartCandidates implements Stateful {
    /** How many of the best candidates under each guess are kept for later. */
    private static final int KEPT = 12;

    private final List<StartCandidate> candidates = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record StartCandidate(EvaluatedPoint point, double[] residuals) {
        double explainBy(Extrapolation extrapolation, double nearest) {
            return extrapolation.explain(point, residuals, nearest);
        }
    }

    void add(EvaluatedPoint point, List<Extrapolation> extrapolations) {
        if (point.inSupport()) {
            double[] residuals = new double[Extrapolation.GUESSES];
            Arrays.fill(residuals, Double.POSITIVE_INFINITY);
            StartCandidate candidate = new StartCandidate(point, residuals);
            double nearest = Double.POSITIVE_INFINITY;
            for (Extrapolation extrapolation : extrapolations) {
                nearest = candidate.explainBy(extrapolation, nearest);
            }
            candidates.add(candidate);
        }
    }

    void explainBy(Extrapolation extrapolation) {
        candidates.forEach(candidate -> candidate.explainBy(extrapolation, Double.POSITIVE_INFINITY));
    }

    boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** Removes and returns a candidate. The guesses take turns with a random pick, which assumes nothing. */
    EvaluatedPoint take(long turn, RandomGenerator random) {
        int guess = (int) (turn % (Extrapolation.GUESSES + 1));
        return candidates.remove(guess == Extrapolation.GUESSES ? random.nextInt(candidates.size()) : best(guess))
                .point;
    }

    private int best(int guess) {
        int best = 0;
        for (int i = 1; i < candidates.size(); i++) {
            best = candidates.get(i).residuals[guess] > candidates.get(best).residuals[guess] ? i : best;
        }
        return best;
    }

    /** Keeps only the best. */
    void prune() {
        List<StartCandidate> kept = new ArrayList<>();
        while (kept.size() < KEPT * Extrapolation.GUESSES && !candidates.isEmpty()) {
            kept.add(candidates.remove(best(kept.size() % Extrapolation.GUESSES)));
        }
        candidates.clear();
        candidates.addAll(kept);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(candidates.size());
        for (StartCandidate candidate : candidates) {
            candidate.point.write(out);
            Codec.DOUBLES.write(candidate.residuals, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            candidates.add(new StartCandidate(EvaluatedPoint.read(in), Codec.DOUBLES.read(in)));
        }
    }
}
