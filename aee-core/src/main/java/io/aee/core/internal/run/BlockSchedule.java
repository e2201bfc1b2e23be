package io.aee.core.internal.run;

import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.tuning.LadderPlan;

/**
 * Shares one block out among the levels.
 *
 * @param plan the ladder
 * @param cold the iterations that a cold chain will have made when the block ends
 * @param tuning whether the kernels may adapt
 * @param coldStride the widest stride at which cold chains may report
 * @param surplus how many times more states a cold chain will visit than its ladder has any use for
 */
record BlockSchedule(LadderPlan plan, long cold, boolean tuning, long coldStride, double surplus) {
    /** Chains report at least one state in so many, so that a run that is stopped early still has some. */
    private static final int WIDEST_FIRST_STRIDE = 64;

    /** Returns the work of a level that has made so many iterations, and whose states are wanted at this stride. */
    LevelChain.BlockPlan of(int level, long made, long wanted) {
        // States that a full history or recorder would drop later are not worth filing now.
        double pace = level < plan.levels() ? plan.pace(level) : 1;
        long stride = Math.max(wanted, Long.highestOneBit((long) Math.min(WIDEST_FIRST_STRIDE, surplus * pace)));
        return new LevelChain.BlockPlan(
                iterationsOf(level) - made,
                !plan.exact() && level + 1 < plan.levels() ? plan.jumpProbability() : 0,
                tuning,
                level == 0 ? Math.min(coldStride, stride) : stride);
    }

    /** Worked out from the totals, so that a slow level's fractions of an iteration add up. */
    private long iterationsOf(int level) {
        if (level == 0 || level >= plan.levels()) {
            return cold;
        }
        return plan.exact() ? (cold + plan.period() - 1) / plan.period() : (long) Math.ceil(cold * plan.pace(level));
    }
}
