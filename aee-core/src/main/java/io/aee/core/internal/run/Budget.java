package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.api.Warning;
import io.aee.core.Method;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.Incidents;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a run may spend and has spent, in evaluations or, if the user chose so, in iterations of the cold level. */
final class Budget implements Versioned {
    /** Without a budget of its own, the pursuit of a precision stops at this multiple of the usual one. */
    private static final int PURSUIT = 200;

    /** And a run with no budget at all, at this multiple. */
    static final int PATIENCE = 10;

    /** With no budget, a run goes on until every mean's interval is within this many standard deviations. */
    static final double PRECISION = 0.02;

    /** A guess at the levels, to turn a budget in iterations into one in evaluations. */
    private static final int USUAL_LEVELS = 5;

    /** What an iteration is charged at least, so that a kernel which seldom evaluates cannot run for ever. */
    private static final double LEAST_COST = 0.25;

    private final Settings settings;
    private final long planned;
    private final long limit;
    private final long began;
    private final double nanosAllowed;
    private long spent;
    private long evaluations;
    private double cost = 1;
    private final Incidents nans = new Incidents();
    private final Incidents failures = new Incidents();

    Budget(Settings settings, long planned, long began) {
        this.settings = settings;
        this.planned = planned;
        this.began = began;
        this.nanosAllowed = settings.maxTime()
                .map(time -> 1e9 * time.getSeconds() + time.getNano())
                .orElse(0.0);
        long multiple = settings.precision().isPresent() ? PURSUIT : automatic(settings) ? PATIENCE : 1;
        this.limit = settings.iterations().or(settings::evaluations).orElse(multiple * planned);
    }

    static boolean defaultSampler(Settings settings) {
        return settings.preset() == Preset.AUTO && settings.method() == Method.AEE;
    }

    /** Returns whether the run is of the default sampler, with neither a budget nor a precision of the user's. */
    static boolean automatic(Settings settings) {
        return defaultSampler(settings)
                && settings.evaluations().isEmpty()
                && settings.iterations().isEmpty()
                && settings.precision().isEmpty();
    }

    /** Returns whether the run stops once it is precise. */
    boolean open() {
        return automatic(settings) || settings.precision().isPresent();
    }

    /** Returns the precision that such a run aims at. */
    double precision() {
        return settings.precision().orElse(PRECISION);
    }

    /** Returns about the evaluations that an amount of the budget stands for. */
    long asEvaluations(long amount) {
        return inIterations() ? amount * settings.replicates() * USUAL_LEVELS : amount;
    }

    /** Undoes {@link #asEvaluations}. */
    double ofEvaluations(double evaluations) {
        return evaluations / asEvaluations(1);
    }

    /** Returns the limit, or what the run will have spent at its present pace when its time is up. */
    long reach() {
        double time = timeUsed();
        return time == 0 ? limit : (long) Math.min((double) limit, Math.max(1, spent) / time);
    }

    boolean inIterations() {
        return settings.iterations().isPresent();
    }

    long planned() {
        return planned;
    }

    long limit() {
        return limit;
    }

    long spent() {
        return spent;
    }

    long left() {
        return limit - spent;
    }

    long evaluations() {
        return evaluations;
    }

    /** Returns the evaluations that one iteration of one chain has lately cost. */
    double cost() {
        return cost;
    }

    /** Returns the share of the time limit that is used up, or 0 without one. */
    double timeUsed() {
        return nanosAllowed == 0 ? 0 : (System.nanoTime() - began) / nanosAllowed;
    }

    /** Returns how far the run is through its limit or its time, whichever is further. */
    double used() {
        return Math.max((double) spent / limit, timeUsed());
    }

    /** Records what a counter has counted, and returns its evaluations. */
    long charge(EvaluationCounter<?> counter) {
        EvaluationCounter.Totals totals = counter.read();
        evaluations += totals.evaluations();
        spent += inIterations() ? 0 : totals.evaluations();
        nans.add(totals.nans());
        failures.add(totals.failures());
        return totals.evaluations();
    }

    /** Records a block in which the chains, already charged, made so many iterations and evaluations between them. */
    void closeBlock(long coldIterations, long iterations, long chainEvaluations) {
        cost = Math.max(LEAST_COST, (double) chainEvaluations / iterations);
        spent += inIterations()
                ? coldIterations
                : Math.max(0, (long) Math.ceil(LEAST_COST * iterations) - chainEvaluations);
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (nans.count() > 0) {
            warnings.add(new Warning(
                    "nan-density",
                    "The log density was NaN at " + nans.count() + " points, which were rejected; one was "
                            + nans.example()
                            + ". If they lie outside the support, return -Infinity there or give bounds. If not, the model has a bug.",
                    false));
        }
        if (failures.count() > 0) {
            warnings.add(new Warning(
                    "failed-far-out",
                    "The model failed at " + failures.count()
                            + " points that aee tried while exploring, away from the mass that it found. They count as zero density. At the first, "
                            + failures.example() + ". Bounds would keep the search away from there.",
                    false));
        }
        return warnings;
    }

    /** Version 2 counts failures, and ends with two numbers of a timetable that version 3 does without. */
    @Override
    public int version() {
        return 3;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(spent);
        out.writeLong(evaluations);
        out.writeDouble(cost);
        nans.save(out);
        failures.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        spent = in.readLong();
        evaluations = in.readLong();
        cost = in.readDouble();
        nans.restore(in);
        if (version > 1) {
            failures.restore(in);
        }
        if (version == 2) {
            in.readFully(new byte[2 * Long.BYTES]);
        }
    }
}
