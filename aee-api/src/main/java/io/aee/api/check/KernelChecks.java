package io.aee.api.check;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The checks of a kernel on one target. */
final class KernelChecks<S> {
    /** The steps in a trial run: half of them tuning, and half not. */
    private static final int STEPS = 1000;

    /** The copy of a mover is saved and restored again this often, a prime so as to catch every phase of a cycle. */
    private static final int SAVE_EVERY = 7;

    /** A log density that a kernel updates itself may stray by this share of its size. */
    private static final double ROUNDING = 1e-7;

    private final KernelUnderTest<S> subject;
    private final Target<S> target;

    private KernelChecks(KernelUnderTest<S> subject) {
        this.subject = subject;
        this.target = subject.target();
    }

    static <S> Report run(LocalKernel<S> kernel, Target<S> target, Function<KernelUnderTest<S>, String> invariance) {
        Checklist list = new Checklist("kernel " + kernel.name() + " on " + target.name());
        List<KernelUnderTest<S>> prepared = new ArrayList<>();
        boolean fits = list.run("fit", () -> {
            kernel.objection(target).ifPresent(reason -> {
                throw Objection.failure("it does not fit the target: %s", reason);
            });
            prepared.add(KernelUnderTest.prepare(kernel, target));
            return prepared.get(0)
                    .atlas()
                    .map(atlas ->
                            "it takes the target, and maps " + atlas.modes().size() + " of its modes")
                    .orElse("it takes the target");
        });
        if (fits) {
            KernelChecks<S> checks = new KernelChecks<>(prepared.get(0));
            if (list.run("steps", checks::steps)) {
                list.run("adaptation", checks::adaptation);
                list.run("saving", checks::saving);
                list.run("invariance", () -> invariance.apply(checks.subject));
            }
        }
        return list.report();
    }

    private SingleChain<S> newChain() {
        return subject.chain(1, subject.starts().get(0), Checklist.seeded());
    }

    private static <S> void step(Mover<S> mover, SingleChain<S> chain, int step) {
        chain.setTuning(step < STEPS / 2);
        mover.step(chain);
    }

    private String steps() {
        Mover<S> mover = subject.newMover();
        SingleChain<S> chain = newChain();
        int moves = 0;
        for (int step = 0; step < STEPS; step++) {
            S before = chain.current().state();
            byte[] bytes = States.bytes(target, before);
            step(mover, chain, step);
            if (!Arrays.equals(bytes, States.bytes(target, before))) {
                throw Objection.failure("it changes the chain's state in place: propose a copy");
            }
            Point<S> after = chain.current();
            double logTarget = States.logDensity(target, after.state());
            if (logTarget == Double.NEGATIVE_INFINITY) {
                throw Objection.failure(
                        "it moved to %s, where the density is zero", States.show(target, after.state()));
            }
            if (!(Math.abs(logTarget - after.logTarget()) <= ROUNDING * (1 + Math.abs(logTarget)))) {
                throw Objection.failure(
                        "it takes the log density at %s to be %s, but the target gives %s",
                        States.show(target, after.state()), after.logTarget(), logTarget);
            }
            moves += Arrays.equals(bytes, States.bytes(target, after.state())) ? 0 : 1;
        }
        if (moves == 0) {
            throw Objection.failure("it never moved in %d steps", STEPS);
        }
        return moves + " of " + STEPS + " steps moved, each to a new state with the right density";
    }

    private String adaptation() {
        Mover<S> mover = subject.newMover();
        SingleChain<S> chain = newChain();
        Map<String, Double> tuned = Map.of();
        for (int step = 0; step < STEPS; step++) {
            if (step == STEPS / 2) {
                tuned = new LinkedHashMap<>(mover.tuned());
            }
            step(mover, chain, step);
        }
        if (!tuned.equals(mover.tuned())) {
            throw Objection.failure(
                    "after warm-up %s became %s: adapt only while chain.tuning()", tuned, mover.tuned());
        }
        return "what it reports as tuned stays fixed after warm-up";
    }

    private String saving() {
        Mover<S> original = subject.newMover();
        Mover<S> copy = subject.newMover();
        SingleChain<S> chain = newChain();
        SingleChain<S> twin = newChain();
        for (int step = 0; step < STEPS; step++) {
            if (step % SAVE_EVERY == SAVE_EVERY - 1) {
                Mover<S> restored = subject.newMover();
                States.copy(copy, restored);
                copy = restored;
            }
            step(original, chain, step);
            step(copy, twin, step);
            if (chain.evaluations() != twin.evaluations()
                    || !States.key(target, chain.current().state())
                            .equals(States.key(target, twin.current().state()))) {
                throw Objection.failure(
                        "a restored mover parts from the original at step %d: save all that it learns, and draw only"
                                + " from chain.random()",
                        step + 1);
            }
        }
        return "a restored mover takes the same steps as the original";
    }
}
