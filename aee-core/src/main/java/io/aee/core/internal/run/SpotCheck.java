package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.core.SamplingException;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Evaluates a visited state again between blocks, when no other thread runs. A target that threads have disturbed gives
 * another value then. The check is the same on any number of threads, and so are the evaluations that it costs.
 */
final class SpotCheck implements Versioned {
    /** Checks lie at least so many evaluations apart, and so cost at most 0.2% of them. */
    private static final int EVALUATIONS_BETWEEN = 500;

    /** All threads wait for a check, so later ones come only once the run has grown by one part in so many. */
    private static final int GROWTH_PARTS = 10;

    /**
     * A kernel that updates the log density step by step gathers up to this much rounding, and this share of its size.
     */
    private static final double TOLERANCE = 1e-6;

    private static final double RELATIVE_TOLERANCE = 1e-9;

    private long checks;
    private long due;

    static boolean agrees(Point<?> before, Point<?> now) {
        return Math.abs(before.logTarget() - now.logTarget())
                <= TOLERANCE + RELATIVE_TOLERANCE * Math.abs(before.logTarget());
    }

    /** Checks, by turns, the block's highest state, where a wrong value would stick, and some chain's current one. */
    <S> void afterBlock(
            EvaluationCounter<S> counter,
            Parts<S> parts,
            List<LevelChain<S>> chains,
            Point<S> highest,
            long evaluations) {
        if (evaluations < due) {
            return;
        }
        due = evaluations + Math.max(EVALUATIONS_BETWEEN, evaluations / GROWTH_PARTS);
        Point<S> current = chains.get((int) (checks / 2 % chains.size())).current();
        Point<S> point = checks++ % 2 == 0 || !Double.isFinite(current.logTarget()) ? highest : current;
        Point<S> again = counter.evaluate(point.state());
        if (!agrees(point, again)) {
            throw new SamplingException(
                    "the log density at " + parts.describe(point.state()) + " was " + point.logTarget() + " and is now "
                            + again.logTarget()
                            + ": the target is not thread-safe, is random, or changes its argument, or a kernel misreports it."
                            + " Try --threads 1, and `aee check`",
                    null,
                    null);
        }
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(checks);
        out.writeLong(due);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        checks = in.readLong();
        due = in.readLong();
    }
}
