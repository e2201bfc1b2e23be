package io.aee.core.internal.run;

import io.aee.core.Settings;
import io.aee.core.internal.tuning.LadderPlan;
import io.aee.core.internal.tuning.WarmUp;

/** Decides how long the next block is. It depends on the settings and on counts, never on threads. */
final class BlockSize {
    /** A run has at least about this many blocks, for batch means and for news to travel down the ladder. */
    private static final int BLOCKS = 200;

    /** Iterations of the average chain beyond which a longer block saves nothing more. */
    private static final int LONGEST = 16384;

    /**
     * Replicates wait for each other after each block, so one has so many evaluations, if that leaves enough blocks.
     */
    private static final int WIDE_BLOCK = 2000;

    private static final int FEWEST_BLOCKS = 25;

    /** A block of the search or the fit has about so many evaluations, to fill its batches and let ascents overlap. */
    private static final int SURVEY_BLOCK = 1000;

    /** The search gets those only from a budget of so many. On a smaller one it would have too few to show that modes still turn up. */
    private static final long AMPLE_BLOCKS = 50;

    /** The last blocks take only this share of what is left, since the cost of an iteration varies. */
    private static final double LAST_BLOCKS = 0.6;

    /** A block is at most one part in so many of the run so far, so that a history never lags far behind its chain. */
    private static final double AGE_PARTS = 4.0;

    /** A round of warm-up has at least so many blocks, so that what one finds can reach the next. */
    private static final int BLOCKS_A_ROUND = 3;

    private BlockSize() {}

    /** Returns the iterations of all chains for each one of a cold chain. */
    static double chainIterations(Settings settings, LadderPlan plan) {
        return settings.replicates() / plan.shares().get(0);
    }

    /** Returns what one iteration of the cold chains, and the others' share beside it, takes from the budget. */
    static double price(Settings settings, LadderPlan plan, Budget budget) {
        return budget.inIterations() ? 1 : chainIterations(settings, plan) * budget.cost();
    }

    /** Returns the cold chains' iterations in the next block, or 0 if the budget does not cover another. */
    static long next(Settings settings, Ladders<?> ladders, Budget budget, WarmUp warmUp, double scoutShare) {
        LadderPlan plan = ladders.plan();
        double price = price(settings, plan, budget) / (budget.inIterations() ? 1 : 1 - scoutShare);

        double affordable = budget.inIterations()
                ? budget.left()
                : (LAST_BLOCKS * budget.left()
                                - settings.replicates()
                                        * (plan.levels() + plan.towardsAtlas().size()))
                        / price;
        double wanted = settings.blockSize().map(Integer::doubleValue).orElseGet(() -> {
            double byBudget = Math.max(budget.planned(), budget.spentOfPlan()) / price / BLOCKS;

            double byAge = plan.exact() ? byBudget : ladders.coldIterations() / AGE_PARTS;
            return Math.min(
                    Math.min(byBudget, byAge),
                    LONGEST * plan.levels() * plan.shares().get(0));
        });
        if (!warmUp.over()) {
            boolean ample = !warmUp.searching() || budget.planned() >= AMPLE_BLOCKS * SURVEY_BLOCK;
            if (scoutShare > 0 && ample && settings.blockSize().isEmpty()) {
                wanted = Math.max(wanted, Math.ceil(SURVEY_BLOCK / price));
            }
            wanted = Math.min(wanted, Math.ceil((warmUp.roundEnd() * budget.planned() - budget.spentOfPlan()) / price));
            wanted = Math.min(wanted, Math.ceil(warmUp.roundLength() * budget.planned() / price / BLOCKS_A_ROUND));
        }
        if (settings.maxTime().isPresent() && budget.timeUsed() > (double) budget.spentOfPlan() / budget.planned()) {
            wanted = Math.min(wanted, budget.spentOfPlan() / budget.timeUsed() / price / BLOCKS);
        }
        if (plan.exact()
                && plan.levels() > 1
                && !warmUp.awaits(WarmUp.Decision.SETTLE)
                && settings.blockSize().isEmpty()) {
            // A block that ends within a scan cuts a batch in two.
            double least = warmUp.over() && !budget.inIterations()
                    ? Math.min(WIDE_BLOCK, (double) budget.planned() / FEWEST_BLOCKS) / price
                    : 0;
            double scans = Math.ceil(Math.max(wanted, least) / plan.period());
            wanted = scans * plan.period() - ladders.firstReplicate().get(0).iterations() % plan.period();
        }
        return (long) Math.max(0, Math.min(affordable, Math.max(1, wanted)));
    }
}
