package io.aee.core.internal.run;

import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Meter;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/** What a run may spend and has spent, in evaluations or, if the user chose so, in iterations of the cold level. */
final class Budget implements Stateful {
    /** Without a budget of its own, the pursuit of a precision stops at this multiple of the usual one. */
    private static final int PURSUIT = 200;

    /** What an iteration is charged at least, so that a kernel which seldom evaluates cannot run for ever. */
    private static final double LEAST_COST = 0.25;

    private final Settings settings;
    private final long planned;
    private final long limit;
    private final long began = System.nanoTime();
    private long spent;
    private long evaluations;
    private double cost = 1;
    private long nans;
    private String nanExample = "";

    Budget(Settings settings, long planned) {
        this.settings = settings;
        this.planned = planned;
        this.limit = settings.iterations()
                .or(settings::evaluations)
                .orElse(settings.precision().isPresent() ? PURSUIT * planned : planned);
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
        return settings.maxTime()
                .map(time -> 1e-9 * (System.nanoTime() - began) / (time.getSeconds() + 1e-9 * time.getNano()))
                .orElse(0.0);
    }

    /** Returns how far the run is through its plan or its time, whichever is further. */
    double used() {
        return Math.max((double) spent / planned, timeUsed());
    }

    /** Books what a meter has counted, and returns its evaluations. */
    long charge(Meter<?> meter) {
        Meter.Reading reading = meter.read();
        evaluations += reading.evaluations();
        spent += inIterations() ? 0 : reading.evaluations();
        nanExample = nans == 0 ? reading.nanExample() : nanExample;
        nans += reading.nans();
        return reading.evaluations();
    }

    /** Books a block in which the chains, already charged, made so many iterations and evaluations between them. */
    void closeBlock(long coldIterations, long iterations, long chainEvaluations) {
        cost = Math.max(LEAST_COST, (double) chainEvaluations / iterations);
        spent += inIterations()
                ? coldIterations
                : Math.max(0, (long) Math.ceil(LEAST_COST * iterations) - chainEvaluations);
    }

    Optional<Warning> nanWarning() {
        return nans == 0
                ? Optional.empty()
                : Optional.of(new Warning(
                        "nan-density",
                        "The log density was NaN at " + nans + " points, which were rejected; one was " + nanExample
                                + ". If they lie outside the support, return -Infinity there or give bounds. If not, the model has a bug.",
                        false));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(spent);
        out.writeLong(evaluations);
        out.writeDouble(cost);
        out.writeLong(nans);
        Wire.TEXT.write(nanExample, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        spent = in.readLong();
        evaluations = in.readLong();
        cost = in.readDouble();
        nans = in.readLong();
        nanExample = Wire.TEXT.read(in);
    }
}
