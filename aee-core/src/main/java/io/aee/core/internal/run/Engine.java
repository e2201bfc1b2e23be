package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.Warning;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Task;
import io.aee.core.internal.run.Rounds.Stage;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The loop. Each round explores, fits, weighs and judges, and keeps what the rounds before it learnt. */
final class Engine<S> {
    final Survey<S> survey;
    final Rounds rounds;
    final Judge judge;

    private final Setup<S> setup;
    private final Sizes sizes;
    private final Budget budget;
    private final List<Point<S>> starts;
    private final Tuning<S> tuning;
    private final BlockSize blocks;
    private Sample<S> sample;

    /** The last round's sample, until this round's can take its place. */
    private @Nullable Sample<S> previous;

    /** Whether a resumed run has left out its earlier draws. */
    private boolean repeated;

    /** Begins the first round. Work that cannot pause is abandoned once {@code stop} is true. */
    Engine(
            Setup<S> setup,
            Sizes sizes,
            Budget budget,
            List<Point<S>> starts,
            Supplier<List<Warning>> findings,
            BooleanSupplier stop) {
        Settings settings = setup.settings();
        Sizes.Scale scale = Sizes.Scale.of(setup.parts().target(), starts.get(0).state());
        this.setup = setup;
        this.sizes = sizes;
        this.budget = budget;
        this.starts = starts;
        this.survey = new Survey<>(setup.parts(), settings, budget, stop);
        this.rounds = new Rounds(settings, budget, scale, survey.exists());
        this.judge = new Judge(settings, budget, scale, findings);
        this.tuning = new Tuning<>(setup, scale, starts, () -> budget.asEvaluations(rounds.rule.horizon()));
        this.blocks = new BlockSize(settings, sizes, budget, rounds);
        this.sample = newSample();
    }

    /** Takes every decision that is due, and returns false if the run is done. */
    boolean decide() {
        while (rounds.windowOver()) {
            switch (rounds.stage()) {
                case EXPLORE -> explored();
                case FIT -> fitted();
                case TRIAL -> whenTuned(() -> tuning.settle(sample), Stage.SETTLE);
                case SETTLE -> whenTuned(this::startRecording, Stage.WEIGH);
                case WEIGH -> {
                    previous = null;
                    Judge.Next next = judge.next(sample, survey, rounds);
                    if (next.stop()) {
                        return false;
                    }
                    goOn(next);
                }
            }
        }
        return true;
    }

    private void explored() {
        boolean unfinished = survey.unfinished();
        boolean wanted = unfinished || rounds.rule.searchOwed();
        if (rounds.rule.searchGoesOn(wanted, survey::mayGoOn)) {
            // Spacing the levels empties their histories, so beside a search it is done ever less often.
            if (!sample.recording() && (!survey.exists() || Integer.bitCount(rounds.windows()) == 1)) {
                tuning.respaceHistories(sample, survey.exists());
            }
            rounds.nextWindow();
        } else if (sample.recording()
                && !rounds.round().inDoubt()
                && !rounds.round().forFit()
                && !survey.lacksModes()) {
            rounds.enter(Stage.WEIGH);
        } else {
            survey.chart(rounds.rule.horizon());
            if (wanted) {
                rounds.fitBriefly();
            }
            beginFit();
        }
    }

    private void beginFit() {
        if (sample.recording()) {
            repeated |= sample.start().limit() != budget.limit();
            survey.learn(sample);
            previous = sample;
            sample = newSample();
            Wire.copy(previous.ladders, sample.ladders);
        }
        sample.use(survey.draft());
        tuning.respace(sample);
        rounds.enter(Stage.FIT);
    }

    private void fitted() {
        survey.redraw();
        if (rounds.rule.fitGoesOn(survey.settled())) {
            sample.use(survey.draft());
            tuning.respace(sample);
            rounds.nextWindow();
        } else {
            sample.use(survey.conclude(budget.open() ? budget.spent() : rounds.rule.horizon()));
            tuning.fixTemperatures(sample);
            rounds.enter(Stage.TRIAL);
        }
    }

    private void whenTuned(Runnable decision, Stage next) {
        if (rounds.rule.tuningGoesOn()) {
            rounds.nextWindow();
        } else {
            decision.run();
            rounds.enter(next);
        }
    }

    private void startRecording() {
        sample.ladders.restartRecorders();
        sample.record(new Sample.Start(true, budget.evaluations(), budget.spent(), budget.limit()));
    }

    private void goOn(Judge.Next next) {
        if (!next.search() && !next.fit()) {
            rounds.nextWindow();
            return;
        }
        boolean explores = next.search() && survey.exists();
        rounds.beginRound(explores ? Stage.EXPLORE : Stage.FIT, next, judge.remaining());
        if (!explores) {
            beginFit();
        }
    }

    private Sample<S> newSample() {
        return new Sample<>(
                setup,
                sizes,
                new Ladders<>(setup, sizes.historyCap(), tuning.firstPlan(), tuning.firstReference(), starts));
    }

    /** Returns the sample that the ladders are working on. */
    Sample<S> sample() {
        return sample;
    }

    /** Returns the sample that a result is made from: the last round's, while that is the larger. */
    Sample<S> best() {
        return previous != null && previous.size() > sample.size() ? previous : sample;
    }

    /** Returns about how much lies ahead of a run that stops once it is precise, if nothing else is known to hold it up. */
    OptionalLong ahead() {
        return rounds.stage() == Stage.WEIGH && judge.awaitsOnlyDraws(sample)
                ? OptionalLong.of(Math.max(rounds.leftOfWindow(), judge.remaining(sample, Integer.MAX_VALUE)))
                : OptionalLong.empty();
    }

    /** Returns whether a resumed run has left out the draws that it had. */
    boolean repeated() {
        return repeated;
    }

    /** Orders the next block, and returns false if the budget does not cover one. */
    boolean beginBlock() {
        Survey.Duty duty = survey.duty(rounds.stage(), sample);
        if (blocks.next(sample, duty.share()) == 0) {
            duty = Survey.Duty.NONE;
        }
        if (blocks.next(sample, duty.share()) > 0 && sample.recording()) {
            tuning.makeExact(sample);
        }
        long iterations = blocks.next(sample, duty.share());
        if (iterations == 0) {
            return false;
        }
        sample.ladders.begin(
                iterations,
                !sample.recording(),
                sample.recording() ? sample.replicates.get(0).draws().stride() : Long.MAX_VALUE,
                blocks.surplus(sample));
        survey.use(rounds.stage(), sample);
        survey.begin(duty.job(), blocks.besideLadder(sample, iterations, duty.share()), rounds.rule.horizon());
        return true;
    }

    List<Task<S>> tasks() {
        List<Task<S>> tasks = new ArrayList<>(survey.tasks());
        tasks.addAll(sample.ladders.tasks());
        return tasks;
    }

    /** Returns whether work lies ahead that cannot pause. A warm-up of a given length may be all decisions, and no block. */
    boolean surveying() {
        return survey.exists()
                && (rounds.stage() == Stage.EXPLORE
                        || rounds.stage() == Stage.FIT
                        || (!rounds.elastic() && rounds.windowOver() && rounds.hasRoom()));
    }

    /** Returns the evaluations of the block that is under way. */
    long unrecorded() {
        return Stream.concat(survey.tasks().stream(), sample.ladders.chains().stream())
                .mapToLong(EvaluationCounter::sinceLastRead)
                .sum();
    }

    /** Records a block, and returns the highest state that it visited. */
    Point<S> endBlock() {
        List<List<LevelChain.BlockReport<S>>> reports = sample.endBlock(budget);
        survey.end(rounds.stage() == Stage.EXPLORE || rounds.stage() == Stage.FIT, reports, sample.replicates);
        return reports.stream()
                .flatMap(List::stream)
                .map(LevelChain.BlockReport::highest)
                .max(Comparator.comparingDouble(Point::logTarget))
                .orElseThrow();
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(repeated);
        Versioned.writeAll(List.of(rounds, judge, survey), out);
        sample.save(out);
        Wire.writeNullable(previous, Sample::save, out);
    }

    void restore(DataInput in) throws IOException {
        repeated = in.readBoolean();
        Versioned.readAll(List.of(rounds, judge, survey), in);
        sample.restore(in);
        previous = Wire.readNullable(
                from -> {
                    Sample<S> saved = newSample();
                    saved.restore(from);
                    return saved;
                },
                in);
        survey.use(rounds.stage(), sample);
    }
}
