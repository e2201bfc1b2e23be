package io.aee.api.check;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Scout;
import io.aee.api.internal.Surveyor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A kernel on a target, with the atlas that its surveyor draws, if it has one. */
record KernelUnderTest<S>(LocalKernel<S> kernel, Target<S> target, List<S> starts, Optional<Atlas<S>> atlas) {
    private static final int STARTS = 8;

    /** The points that are kept from each start, to see some of a level. */
    private static final int POINTS = 500;

    /** The steps from one kept point to the next. */
    private static final int THINNING = 4;

    /** The evaluations for each stage of a survey. */
    private static final int SURVEY_BUDGET = 10_000;

    private static final int SCOUTS = 2;

    /** Finds starts, and lets the kernel's surveyor work as it would in a warm-up. */
    static <S> KernelUnderTest<S> prepare(LocalKernel<S> kernel, Target<S> target) {
        List<S> starts = States.starts(target, STARTS, Checklist.seeded());
        KernelUnderTest<S> plain = new KernelUnderTest<>(kernel, target, starts, Optional.empty());
        return new KernelUnderTest<>(
                kernel, target, starts, MappingKernel.surveyorOf(kernel, target).flatMap(plain::survey));
    }

    /** Returns a few states that a kernel reaches, and none if it fails, which its own checks will report. */
    static <S> List<S> statesVisited(LocalKernel<S> kernel, Target<S> target, List<S> starts) {
        KernelUnderTest<S> subject = new KernelUnderTest<>(kernel, target, starts.subList(0, 1), Optional.empty());
        List<S> visited = new ArrayList<>();
        new Checklist("").run("", () -> {
            List<Point<S>> points = subject.explore(1, Checklist.seeded());
            IntStream.range(0, POINTS / 20)
                    .forEach(i -> visited.add(points.get(20 * i).state()));
            return "";
        });
        return visited;
    }

    private Optional<Atlas<S>> survey(Surveyor<S> surveyor) {
        SingleChain<S> chain = chain(1, starts.get(0), Checklist.seeded());
        List<Scout<S>> scouts =
                Stream.generate(surveyor::newScout).limit(SCOUTS).toList();
        for (Scout<S> scout : scouts) {
            scout.search(List.of(explore(1, chain.random())), chain, SURVEY_BUDGET, 2 * SURVEY_BUDGET);
        }
        return surveyor.chart(scouts, chain, SURVEY_BUDGET).map(first -> {
            for (int i = 0; i < SCOUTS; i++) {
                scouts.get(i).refine(first.forReplicate(i), chain, SURVEY_BUDGET);
            }
            return surveyor.conclude(surveyor.redraw(first, scouts, chain), scouts, chain, SURVEY_BUDGET)
                    .forReplicate(0);
        });
    }

    SingleChain<S> chain(double beta, S start, RandomGenerator random) {
        return new SingleChain<>(target, atlas, beta, start, random);
    }

    Mover<S> newMover() {
        return kernel.newMover(target);
    }

    /** Returns where a tuning mover goes from each start, once it has had some time to settle. */
    private List<Point<S>> explore(double beta, RandomGenerator random) {
        List<Point<S>> visited = new ArrayList<>();
        Mover<S> mover = newMover();
        for (S start : starts) {
            SingleChain<S> chain = chain(beta, start, random);
            chain.setTuning(true);
            for (int step = -POINTS; step < POINTS * THINNING; step++) {
                mover.step(chain);
                if (step >= 0 && step % THINNING == 0) {
                    visited.add(chain.current());
                }
            }
        }
        return visited;
    }
}
