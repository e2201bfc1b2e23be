package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.run.Rounds.Stage;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;

/**
 * Migrates the state of a run that followed a timetable: layout 1, in which every part has version 1 and does not say so,
 * and layout 2. A run that had draws keeps them, and goes on with its atlas and ladder as they were. One that was still
 * warming up had none to lose, and starts afresh.
 */
final class ReleasedLayouts<S> {
    /** The steps of each timetable: with a survey in the two layouts, under the paper's preset, and otherwise. */
    private static final int FIRST_SURVEY_STEPS = 11;

    private static final int SURVEY_STEPS = 14;
    private static final int PAPER_STEPS = 1;
    private static final int LADDER_STEPS = 7;

    /** The bytes of layout 2's rule for stopping. */
    private static final int GOAL_BYTES = 2 * Long.BYTES + Integer.BYTES + 1;

    private final DataInput in;
    private final int layout;

    private ReleasedLayouts(DataInput in, int layout) {
        this.in = in;
        this.layout = layout;
    }

    static <S> void migrate(Setup<S> setup, RunState<S> state, DataInput in, int layout) throws IOException {
        new ReleasedLayouts<S>(in, layout).read(setup, state);
    }

    private void read(Setup<S> setup, RunState<S> state) throws IOException {
        Engine<S> engine = state.engine();
        Sample<S> sample = engine.sample();
        parts(List.of(state.counter, state.budget));
        in.readFully(new byte[layout == 1 ? 0 : Integer.BYTES + GOAL_BYTES]);
        parts(List.of(sample.ladders));
        sample.use(engine.survey.restoreReleased(in, version()));

        int version = version();
        int step = in.readInt();
        in.readFully(new byte[Integer.BYTES + version * Double.BYTES]);
        long warmUp = in.readLong();
        if (version > 1) {
            new EvaluationCounter<>(setup.parts(), new RandomStream(0), "").restore(in, version);
        }

        parts(List.of(state.spotCheck));
        parts(sample.replicates);
        state.inBlock = in.readBoolean();
        in.readFully(new byte[layout == 1 ? Long.BYTES : 0]);

        int steps = engine.survey.exists()
                ? (layout == 1 ? FIRST_SURVEY_STEPS : SURVEY_STEPS)
                : setup.settings().preset() == Preset.PAPER ? PAPER_STEPS : LADDER_STEPS;
        if (step < steps) {
            state.startAfresh();
            return;
        }
        long spent = (long) state.budget.ofEvaluations((double) warmUp);
        sample.record(new Sample.Start(true, warmUp, Math.min(spent, state.budget.spent()), state.budget.limit()));
        engine.judge.inherit();
        engine.rounds.enter(Stage.WEIGH);
        engine.rounds.endWindow();
        engine.survey.use(Stage.WEIGH, sample);
    }

    private int version() throws IOException {
        return layout == 1 ? 1 : in.readInt();
    }

    private void parts(List<? extends Versioned> parts) throws IOException {
        for (Versioned part : parts) {
            part.restore(in, version());
        }
    }
}
