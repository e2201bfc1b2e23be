package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.api.Stateful;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Meter;
import io.aee.core.internal.ledger.LevelLog;
import io.aee.core.internal.tuning.LadderPlan;
import io.aee.core.internal.tuning.LadderRole;
import io.aee.core.internal.tuning.LadderTuner;
import io.aee.core.internal.tuning.LevelProfile;
import io.aee.core.internal.tuning.WarmUp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Carries out the warm-up's decisions as their times come. */
final class Tuning<S> implements Stateful {
    /** A guess at the levels, to turn a budget in iterations into one in evaluations. */
    private static final int USUAL_LEVELS = 5;

    private final Settings settings;
    private final Budget budget;
    private final Survey<S> survey;
    private final Meter<S> meter;
    private final WarmUp warmUp;
    private final LadderTuner tuner;
    private long evaluations;

    Tuning(Setup<S> setup, Budget budget, Survey<S> survey, Meter<S> meter) {
        this.settings = setup.settings();
        this.budget = budget;
        this.survey = survey;
        this.meter = meter;
        this.warmUp = new WarmUp(settings, setup.parts().surveyor().isPresent());
        this.tuner = new LadderTuner(settings, setup.parts(), asEvaluations(budget.planned()) / settings.replicates());
    }

    LadderPlan firstPlan() {
        return tuner.first();
    }

    WarmUp warmUp() {
        return warmUp;
    }

    /** Returns the evaluations that the warm-up took. */
    long evaluations() {
        return warmUp.over() ? evaluations : budget.evaluations();
    }

    /** Returns the most that one piece of the survey may spend: never enough to starve the sampling. */
    long spareEvaluations() {
        return asEvaluations(Math.min(budget.left(), budget.planned())) / 5;
    }

    private long asEvaluations(long amount) {
        return budget.inIterations() ? amount * settings.replicates() * USUAL_LEVELS : amount;
    }

    /** Ends every round whose time has come. */
    void decide(Ladders<S> ladders) {
        while (!warmUp.over() && budget.used() >= warmUp.roundEnd()) {
            WarmUp.Decision decision = warmUp.decision();
            if (decision == WarmUp.Decision.CHART && survey.stillFinding() && warmUp.extend()) {
                continue;
            }
            double before = budget.used();
            switch (decision) {
                case RESPACE -> {}
                case CHART -> survey.chart(meter, (long) (spareEvaluations() * Math.min(1, byEvaluationsOverByTime())));
                case REDRAW -> survey.redraw();
                case SETTLE -> survey.retire();
                case FINISH -> ladders.restartLogs();
            }
            budget.charge(meter);
            warmUp.next(budget.used() - before);
            if (decision == WarmUp.Decision.REDRAW) {
                warmUp.afterRedrawing(survey.settled());
            }
            evaluations = budget.evaluations();
            if (decision != WarmUp.Decision.FINISH && settings.preset() == Preset.AUTO) {
                List<LevelProfile> profiles =
                        ladders.logs().stream().map(LevelLog::profile).toList();
                LadderRole role =
                        warmUp.awaits(WarmUp.Decision.CHART) ? LadderRole.SEARCH : LadderRole.given(survey.atlas());
                ladders.rebuild(
                        decision == WarmUp.Decision.SETTLE
                                ? tuner.settled(profiles, role)
                                : tuner.respaced(profiles, role));
            }
        }
    }

    /** Below 1 if the time limit will end the run before the budget does. */
    private double byEvaluationsOverByTime() {
        return budget.timeUsed() == 0 ? 1 : (double) budget.spent() / budget.planned() / budget.timeUsed();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        warmUp.save(out);
        out.writeLong(evaluations);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        warmUp.restore(in);
        evaluations = in.readLong();
    }
}
