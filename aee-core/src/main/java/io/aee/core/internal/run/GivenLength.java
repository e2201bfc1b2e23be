package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.run.Rounds.Stage;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * A warm-up whose stages divide a given length between them. A user may fix its share, and a ladder that works alone
 * cannot tell when it is tuned.
 */
final class GivenLength implements StageRule {
    /** Where each stage ends, as a part of the warm-up: with a search and a fit, and with a ladder alone. */
    private static final Map<Stage, Double> ENDS_WITH_SURVEY =
            Map.of(Stage.EXPLORE, 0.5, Stage.FIT, 0.9, Stage.TRIAL, 0.97);

    private static final Map<Stage, Double> ENDS_ALONE = Map.of(Stage.EXPLORE, 0.18, Stage.FIT, 0.6, Stage.TRIAL, 0.8);

    /** The warm-up's usual share: with a mixture to learn, with step sizes alone, and with a ladder. */
    private static final double SHARE_WITH_SURVEY = 0.3;

    private static final double PAPER_SHARE = 0.1;
    private static final double LADDER_SHARE = 0.2;

    /** The first window's part of the warm-up. */
    private static final double FIRST_WINDOW = 0.03;

    /** A later one has this share of the warm-up so far. A lone ladder's about double, as Stan's do. */
    private static final double GROWTH_WITH_SURVEY = 0.15;

    private static final double GROWTH_ALONE = 1.3;

    /** A run that stops once it is precise plans a later warm-up for this multiple of what it has spent. */
    private static final long REPEAT_GROWTH = 3;

    private final Rounds rounds;
    private final Settings settings;
    private final Budget budget;
    private final Sizes.Scale scale;
    private final boolean surveyed;

    GivenLength(Rounds rounds, Settings settings, Budget budget, Sizes.Scale scale, boolean surveyed) {
        this.rounds = rounds;
        this.settings = settings;
        this.budget = budget;
        this.scale = scale;
        this.surveyed = surveyed;
    }

    private double length() {
        long start = rounds.round().start();
        double usual = surveyed ? SHARE_WITH_SURVEY : settings.preset() == Preset.PAPER ? PAPER_SHARE : LADDER_SHARE;
        double planned = rounds.elastic()
                ? Math.max(budget.ofEvaluations((double) scale.usual()), start / LADDER_SHARE)
                : budget.open() ? Math.max(budget.planned(), REPEAT_GROWTH * start) : budget.limit();
        return settings.warmUp().orElse(usual) * Math.min(planned, (double) (budget.reach() - start));
    }

    private double leftOfStage() {
        double end = (surveyed ? ENDS_WITH_SURVEY : ENDS_ALONE).getOrDefault(rounds.stage(), 1.0);
        return rounds.round().start() + end * length() - budget.spent();
    }

    @Override
    public double window() {
        double done = (double) budget.spent() - rounds.round().start();
        double usual = Math.max(FIRST_WINDOW * length(), (surveyed ? GROWTH_WITH_SURVEY : GROWTH_ALONE) * done);
        boolean tuning = rounds.stage() == Stage.TRIAL || rounds.stage() == Stage.SETTLE;
        // A last window that would be under half as long as the one before is joined to that.
        return tuning || leftOfStage() - usual < usual / 2 ? Math.ceil(leftOfStage()) : usual;
    }

    @Override
    public boolean timeIsUp() {
        return leftOfStage() <= 0;
    }

    @Override
    public boolean searchOwed() {
        return false;
    }

    @Override
    public boolean searchGoesOn(boolean wanted, BooleanSupplier allowed) {
        return !timeIsUp();
    }

    @Override
    public boolean fitGoesOn(boolean settled) {
        return !timeIsUp();
    }

    @Override
    public boolean tuningGoesOn() {
        return !timeIsUp();
    }

    @Override
    public long horizon() {
        return budget.open() ? Math.min(budget.reach(), Math.max(budget.planned(), budget.spent())) : budget.reach();
    }
}
