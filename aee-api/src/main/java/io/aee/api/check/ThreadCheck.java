package io.aee.api.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Calls a target from several threads at once, and compares the answers with those of one thread. */
final class ThreadCheck {
    private static final int THREADS = 4;

    /** Long enough for dozens of switches between threads, should they all have to share one core. */
    private static final long NANOSECONDS = 300_000_000;

    private ThreadCheck() {}

    static <S> String run(List<S> states, List<Function<S, double[]>> methods) {
        List<List<double[]>> expected = methods.stream()
                .map(method -> states.stream().map(method).toList())
                .toList();
        AtomicBoolean differed = new AtomicBoolean();
        long start = System.nanoTime();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            CompletableFuture.allOf(IntStream.range(0, THREADS)
                            .mapToObj(thread -> CompletableFuture.runAsync(
                                    () -> {
                                        RandomGenerator random = new SplittableRandom(thread);
                                        do {
                                            int method = random.nextInt(methods.size());
                                            for (int call = 0; call < states.size(); call++) {
                                                int i = random.nextInt(states.size());
                                                if (!Arrays.equals(
                                                        methods.get(method).apply(states.get(i)),
                                                        expected.get(method).get(i))) {
                                                    differed.set(true);
                                                }
                                            }
                                        } while (!differed.get() && System.nanoTime() - start < NANOSECONDS);
                                    },
                                    pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw Objection.failure(
                    "called by several threads at once, it %s",
                    Checklist.describe(Objects.requireNonNullElse(e.getCause(), e)));
        } finally {
            pool.shutdown();
        }
        if (differed.get()) {
            throw Objection.failure(
                    "its answers change when threads call it at once: keep scratch space out of fields");
        }
        return THREADS + " threads at once get the same answers as one";
    }
}
