package io.aee.core.internal.run;

import io.aee.api.Target;
import io.aee.core.Settings;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How much a run spends and keeps, where the user did not say. */
record Sizes(long planned, int historyCap, int draws) {
    /** The usual budget grows with the model, between limits that keep a cheap target's run to seconds. */
    private static final long EVALUATIONS_A_PARAMETER = 500_000;

    private static final long FEWEST_EVALUATIONS = 1_000_000;
    private static final long MOST_EVALUATIONS = 10_000_000;

    /** So many states leave a history an error below a hundredth of a standard deviation, if they are independent. */
    private static final int HISTORY_CAP = 16384;
    /** The room for one level's histories in all replicates, and for all the kept draws. */
    private static final long LEVEL_BYTES = 12 << 20;

    private static final long DRAWS_BYTES = 16 << 20;

    /** About what the JVM adds to a state: its point, and their headers. */
    private static final int BYTES_AROUND_A_STATE = 64;

    /** The draws kept over all replicates, which give a 5% quantile to about a fiftieth of a standard deviation. */
    private static final int DRAWS = 10_000;

    /** However large the states, a history has room to fill its rings. */
    private static final int LEAST_HISTORY_CAP = 256;

    /** And each replicate keeps enough draws for R-hat. */
    private static final int FEWEST_DRAWS = 100;

    /** How large a model is: its parameters, without the quantities that are derived from them or simulated. */
    record Scale(int parameters) {
        static <S> Scale of(Target<S> target, S example) {
            int quantities = target.names().size();
            return new Scale(
                    example instanceof double[] numbers
                            ? Math.max(1, numbers.length)
                            : example instanceof boolean[] bits ? bits.length : quantities);
        }

        /** Returns the usual budget, in evaluations. */
        long usual() {
            return Math.max(FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, EVALUATIONS_A_PARAMETER * parameters));
        }
    }

    static <S> Sizes of(Settings settings, Target<S> target, S example) {
        int quantities = target.names().size();
        long usual = Scale.of(target, example).usual();
        long given = settings.iterations().or(settings::evaluations).orElse(usual);
        long bytes = Math.max(Wire.toBytes(example, target.codec()::write).length, (long) Double.BYTES * quantities);
        long each = (bytes + BYTES_AROUND_A_STATE) * settings.replicates();
        return new Sizes(
                // When a precision may end the run early, the budget is only a limit, and no reason for a long warm-up.
                settings.precision().isPresent() ? Math.min(given, usual) : given,
                settings.historyCap()
                        .orElse((int) Math.max(LEAST_HISTORY_CAP, Math.min(HISTORY_CAP, LEVEL_BYTES / each))),
                settings.draws().orElse((int)
                        Math.max(FEWEST_DRAWS, Math.min(DRAWS / settings.replicates(), DRAWS_BYTES / each))));
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(planned);
        out.writeInt(historyCap);
        out.writeInt(draws);
    }

    static Sizes read(DataInput in) throws IOException {
        return new Sizes(in.readLong(), in.readInt(), in.readInt());
    }
}
