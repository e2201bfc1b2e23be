package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.core.Settings;
import io.aee.core.internal.state.Records;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Decides from a sample and its verdict whether the run is done, and otherwise which work it needs. */
final class Judge implements Versioned {
    /** The verdict is asked for each time that the run has grown by this factor, or by the second once it is precise. */
    private static final double VERDICT_GROWTH = 2;

    private static final double PRECISE_GROWTH = 1.2;

    /** A new fit costs the sample so far. One that has settled is reopened only with this many times the run ahead. */
    private static final long AMPLE = 3;

    /** A good fit gives at least this many effective draws for each evaluation, unless it has a hole. */
    private static final double LEAST_EFFICIENCY = 0.02;

    /** With a better fit, the draws so far are made up for by about this share of them. */
    private static final double SAMPLE_AFTER_REFIT = 0.7;

    /**
     * Twice the unseen mass is one term of an interval's half-width. Above this share of the precision it leaves too little
     * for the draws' error, and above the second a search does more for the precision than as many draws would.
     */
    private static final double MOST_UNSEEN = 0.46;

    private static final double NOTABLE_UNSEEN = 0.35;

    /**
     * Without a mixture nothing bounds the modes that were missed, and a quantity without a mean may never be precise.
     * Either run ends no sooner than at this share of the usual budget.
     */
    private static final double PATIENT = 0.4;

    /**
     * What the run does next: stop, or else sample on, after a round with this work if there is any.
     *
     * @param search whether to search. That goes on beside the sampling, which loses nothing unless a mode turns up
     * @param inDoubt whether the verdict asks for the search, which is then a long one and is followed by a new atlas
     * @param fit whether the mixture or the ladder needs work for its own sake
     */
    record Next(boolean stop, boolean search, boolean inDoubt, boolean fit) {
        static final Next STOP = new Next(true, false, false, false);
        static final Next SAMPLE = new Next(false, false, false, false);
    }

    private final Settings settings;
    private final Budget budget;
    private final Sizes.Scale scale;
    private final Supplier<List<Warning>> findings;
    private State state = new State(0, 0, false, false);

    /**
     * What the last verdict found.
     *
     * @param judgedAt what had been spent by then
     * @param remaining the sampling that lay ahead
     * @param sound whether it found no fault, so that only the precision was lacking
     * @param inherited whether the draws are to be kept whatever happens
     */
    private record State(long judgedAt, long remaining, boolean sound, boolean inherited) {}

    Judge(Settings settings, Budget budget, Sizes.Scale scale, Supplier<List<Warning>> findings) {
        this.settings = settings;
        this.budget = budget;
        this.scale = scale;
        this.findings = findings;
    }

    /** Has the run keep its draws whatever happens, as one from an earlier release does. */
    void inherit() {
        state = new State(0, 0, false, true);
    }

    /** Returns whether the run can have further rounds, given the budget for them. */
    boolean allowsRounds() {
        return !state.inherited() && settings.preset() == Preset.AUTO;
    }

    /** Returns the sampling that lay ahead at the last verdict. */
    long remaining() {
        return state.remaining();
    }

    /** Returns whether this sample has been judged, and lacked only precision. */
    boolean awaitsOnlyDraws(Sample<?> sample) {
        return state.sound() && state.judgedAt() > sample.start().spent();
    }

    /** Returns how much more a sample needs for the precision of its first few quantities, or else the budget's rest. */
    long remaining(Sample<?> sample, int quantities) {
        long left = Math.max(0, budget.reach() - budget.spent());
        if (!budget.open()) {
            return left;
        }
        double unseen = 2 * Math.min(sample.unseenMass(), MOST_UNSEEN * budget.precision());
        double variance = Math.pow(sample.samplingError(quantities), 2);
        double shortfall = variance / (Math.pow(budget.precision(), 2) - unseen * unseen) - 1;
        double needed = shortfall * (budget.spent() - sample.start().spent());
        return needed < left ? (long) Math.max(0, needed) : left;
    }

    /** Judges a sample. A verdict that ends the run changes nothing here, so that a resumed run comes to it again. */
    Next next(Sample<?> sample, Survey<?> survey, Rounds rounds) {
        boolean room = allowsRounds() && rounds.hasRoom();
        boolean precise = budget.open() && sample.within(budget.precision());
        if (precise && !rounds.elastic() && settings.precision().isPresent()) {
            return Next.STOP;
        }
        boolean due = state.judgedAt() <= sample.start().spent()
                || budget.spent() >= (precise ? PRECISE_GROWTH : VERDICT_GROWTH) * state.judgedAt()
                || (precise && state.remaining() > 0)
                || (room && refitPays(sample, survey, rounds, remaining(sample, scale.parameters())));
        if (!due || !(room || budget.open())) {
            return Next.SAMPLE;
        }
        List<Warning> warnings = findings.get();
        Set<Remedy> remedies = Remedy.of(warnings);
        remedies.remove(Remedy.SETTINGS);
        boolean searching = room && rounds.elastic() && survey.unfinished();
        if (Budget.defaultSampler(settings) && budget.open() && done(sample, warnings, remedies, precise, searching)) {
            return Next.STOP;
        }
        // Derived and simulated quantities may need more draws, but say nothing of the search or the fit.
        long remaining = precise ? 0 : Math.max(1, remaining(sample, scale.parameters()));
        state = new State(budget.spent(), remaining, !precise && remedies.isEmpty() && !searching, state.inherited());
        if (!room || remedies.contains(Remedy.MODEL)) {
            return Next.SAMPLE;
        }
        double unseen = budget.open() ? sample.unseenMass() / budget.precision() : 0;
        boolean vague = unseen > MOST_UNSEEN || (unseen > NOTABLE_UNSEEN && remaining > budget.spent());
        boolean inDoubt = remedies.contains(Remedy.SEARCH) || (vague && rounds.elastic());
        boolean stuck = remedies.contains(Remedy.DRAWS) && 2 * sample.start().spent() < budget.spent();
        long ahead = stuck && budget.open() ? Math.max(remaining, (AMPLE + 1) * budget.spent()) : remaining;
        // A fixed budget has already decided how many levels a ladder can have.
        boolean ladderFixed = !budget.open() && sample.atlas() == null && survey.settled();
        boolean fit = (remedies.contains(Remedy.FIT) && !ladderFixed)
                || (rounds.elastic()
                        && (refitPays(sample, survey, rounds, ahead)
                                || (ahead > AMPLE * budget.spent() && rounds.fitBehind(budget.spent(), ahead))));
        boolean search =
                inDoubt || searching || (rounds.elastic() && !precise && rounds.searchBehind(budget.spent(), ahead));
        return new Next(false, search, inDoubt, fit);
    }

    /** Returns whether more work on a fit that has not settled or has a hole, and a new sample, would cost less than sampling on. */
    private boolean refitPays(Sample<?> sample, Survey<?> survey, Rounds rounds, long ahead) {
        long sampled = budget.spent() - sample.start().spent();
        double cost = budget.open() ? rounds.fitted() + SAMPLE_AFTER_REFIT * sampled : budget.spent();
        return rounds.elastic() && ahead > cost && (!survey.settled() || sticks(sample, sampled));
    }

    /** A fit whose proposals are often accepted can still have a hole, in which a chain stays for long. */
    private boolean sticks(Sample<?> sample, long sampled) {
        Atlas<?> atlas = sample.atlas();
        double effectiveDraws = Math.pow(2 / sample.samplingError(scale.parameters()), 2);
        return atlas != null && atlas.fitsWell() && effectiveDraws < LEAST_EFFICIENCY * budget.asEvaluations(sampled);
    }

    private boolean done(
            Sample<?> sample, List<Warning> warnings, Set<Remedy> remedies, boolean precise, boolean searching) {
        boolean patient = state.inherited() || budget.evaluations() >= PATIENT * scale.usual();
        boolean hopeless = remedies.contains(Remedy.MODEL) || (patient && remedies.contains(Remedy.KERNEL));
        // A precision of the user's raises the limit only for the sake of that precision.
        if (hopeless || (precise && budget.evaluations() >= Budget.PATIENCE * scale.usual())) {
            return true;
        }
        boolean meanless = warnings.stream().anyMatch(warning -> warning.code().equals("heavy-tails"));
        boolean mayBeShort = sample.atlas() != null || settings.precision().isPresent();
        return remedies.isEmpty() && !searching && (patient ? precise || meanless : precise && mayBeShort);
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Records.write(state, out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        state = Records.read(State.class, in);
    }
}
