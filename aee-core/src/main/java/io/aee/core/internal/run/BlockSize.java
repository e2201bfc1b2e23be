package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.run.Rounds.Stage;
import io.aee.core.internal.tuning.LadderPlan;

/** Decides how long the next block is. It depends on the settings and on counts, never on threads. */
final class BlockSize {
    /** A run has at least about this many blocks, for batch means and for news to travel down the ladder. */
    private static final int BLOCKS = 200;

    /** Iterations of the average chain beyond which a longer block saves nothing more. */
    private static final int LONGEST = 16384;

    /** Replicates wait for each other after each block, so one has this many evaluations, if that leaves enough blocks. */
    private static final int WIDE_BLOCK = 2000;

    private static final int FEWEST_BLOCKS = 25;

    /** A sample that may end at its next check has at least this many blocks by then. */
    private static final int BLOCKS_A_SAMPLE = 8;

    /** The last blocks take only this share of what is left, since the cost of an iteration varies. */
    private static final double LAST_BLOCKS = 0.6;

    /** A block is at most this share of the run so far, so that a history never lags far behind its chain. */
    private static final double AGE_SHARE = 0.25;

    /** A window of the fit or the tuning has at least this many blocks, so that what one finds can reach the next. */
    private static final int BLOCKS_A_WINDOW = 2;

    /** This many states of each level suffice to space the levels. */
    private static final int STATES_A_WINDOW = 512;

    /** An exact ladder reports about this many states for each kept draw, which leaves enough energies for the evidence. */
    private static final double STATES_A_KEPT_DRAW = 8.0;

    /** A ladder with histories reports at least this share of their cap before it starts to skip states. */
    private static final double HISTORY_SHARE = 0.25;

    private final Settings settings;
    private final Sizes sizes;
    private final Budget budget;
    private final Rounds rounds;

    BlockSize(Settings settings, Sizes sizes, Budget budget, Rounds rounds) {
        this.settings = settings;
        this.sizes = sizes;
        this.budget = budget;
        this.rounds = rounds;
    }

    /** Returns the evaluations of one iteration of the cold chains, with the other levels' share beside it. */
    private double evaluations(LadderPlan plan) {
        return settings.replicates() / plan.shares().get(0) * budget.cost();
    }

    /** Returns what that takes from the budget. */
    private double price(LadderPlan plan) {
        return budget.inIterations() ? 1 : evaluations(plan);
    }

    /** Returns the cold chains' iterations in the next block, or 0 if the budget does not cover another. */
    long next(Sample<?> sample, double scoutShare) {
        Ladders<?> ladders = sample.ladders;
        LadderPlan plan = ladders.plan();
        double price = price(plan) / (budget.inIterations() ? 1 : 1 - scoutShare);
        int chains =
                settings.replicates() * (plan.levels() + plan.towardsAtlas().size());
        double affordable = budget.inIterations() ? budget.left() : (LAST_BLOCKS * budget.left() - chains) / price;
        double wanted =
                settings.blockSize().map(Integer::doubleValue).orElseGet(() -> usual(sample, scoutShare, price));
        if (rounds.stage() != Stage.WEIGH) {
            double most = Math.min(rounds.leftOfWindow(), mostOfWindow());
            wanted = Math.min(wanted, Math.ceil(most / price));
        }
        if (budget.reach() < budget.limit()) {
            wanted = Math.min(wanted, budget.reach() / price / BLOCKS);
        }
        boolean fixed = rounds.stage() == Stage.SETTLE || rounds.stage() == Stage.WEIGH;
        if (plan.exact() && plan.levels() > 1 && fixed && settings.blockSize().isEmpty()) {
            // A block that ends within a scan cuts a batch in two.
            wanted = Math.ceil(wanted / plan.period()) * plan.period()
                    - ladders.firstReplicate().get(0).iterations() % plan.period();
        }
        return (long) Math.max(0, Math.min(affordable, Math.max(1, wanted)));
    }

    private long mostOfWindow() {
        return rounds.stage() == Stage.EXPLORE ? rounds.windowSize() : 1 + rounds.windowSize() / BLOCKS_A_WINDOW;
    }

    private double usual(Sample<?> sample, double scoutShare, double price) {
        LadderPlan plan = sample.ladders.plan();
        double horizon = (double) rounds.rule.horizon();
        double iterations = horizon / BLOCKS / price;
        if (!plan.exact()) {
            iterations = Math.min(iterations, AGE_SHARE * sample.ladders.coldIterations());
        }
        iterations =
                Math.min(iterations, LONGEST * plan.levels() * plan.shares().get(0));
        if (!budget.inIterations() && (plan.exact() || scoutShare > 0)) {
            iterations = Math.max(iterations, Math.min(WIDE_BLOCK, horizon / FEWEST_BLOCKS) / price);
        }
        if (!budget.inIterations() && rounds.stage() == Stage.EXPLORE && scoutShare > 0) {
            // Ascents run side by side only within a block.
            iterations = Math.max(iterations, WIDE_BLOCK / price);
        }
        if (rounds.stage() == Stage.WEIGH && budget.open()) {
            double judged = (double) budget.spent() - sample.start().spent() + Math.max(0, rounds.leftOfWindow());
            iterations = Math.min(iterations, judged / BLOCKS_A_SAMPLE / price);
        }
        return iterations;
    }

    /** Returns the scouts' evaluations beside this many iterations. */
    double besideLadder(Sample<?> sample, long iterations, double scoutShare) {
        double evaluations = iterations * evaluations(sample.ladders.plan()) * scoutShare / (1 - scoutShare);
        return rounds.stage() == Stage.WEIGH
                ? evaluations
                : Math.min(evaluations, (double) budget.asEvaluations(mostOfWindow()));
    }

    /** Returns how many times more states a cold chain will visit than its ladder has any use for. */
    double surplus(Sample<?> sample) {
        // A time limit leaves the length unknown, and a budget in iterations asks for the paper's own schedule.
        if (settings.maxTime().isPresent() || budget.inIterations()) {
            return 0;
        }
        LadderPlan plan = sample.ladders.plan();
        // A window that ends in a new ladder needs only a sample of each level.
        if (!sample.recording() && rounds.stage() != Stage.SETTLE && settings.preset() == Preset.AUTO) {
            return rounds.windowSize() / price(plan) / STATES_A_WINDOW;
        }
        double wanted = plan.exact() ? STATES_A_KEPT_DRAW * sizes.draws() : HISTORY_SHARE * sizes.historyCap();
        return rounds.rule.horizon() / price(plan) / wanted;
    }
}
