package io.aee.paper;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.RingStrategy;
import io.aee.api.Target;
import io.aee.core.AeeModule;
import io.aee.core.Method;
import io.aee.core.Plugins;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import io.aee.rings.FixedRings;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Makes independent runs of the published algorithm, side by side. No result depends on the number of threads. */
final class Lab implements AutoCloseable {
    /** The paper's ε, wherever it does not vary. */
    static final double JUMP_PROBABILITY = 0.1;

    /** Means use every draw, so a run whose draws are not looked at keeps next to none. */
    private static final int FEW_DRAWS = 10;

    private static final int FEWEST_RUNS = 3;

    private final Plugins plugins = Plugins.onClassPath();
    private final ExecutorService pool;
    private final long seed;
    private final int shrink;

    /** Opens a lab in which the numbers of runs and of iterations are both divided by {@code shrink}. */
    Lab(long seed, int threads, int shrink) {
        this.pool = Executors.newFixedThreadPool(threads);
        this.seed = seed;
        this.shrink = shrink;
    }

    long seed() {
        return seed;
    }

    int runs(int inFull) {
        return Math.max(FEWEST_RUNS, inFull / shrink);
    }

    int iterations(int inFull) {
        return inFull / shrink;
    }

    /** Does a trial for each of so many seeds. Every call uses the same seeds, so methods can be compared in pairs. */
    <T> List<T> repeat(int runs, LongFunction<T> trial) {
        List<CompletableFuture<T>> started = new SplittableRandom(seed)
                .longs(runs)
                .mapToObj(own -> CompletableFuture.supplyAsync(() -> trial.apply(own), pool))
                .toList();
        try {
            return started.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Returns the settings of one trajectory. The random walk takes no notice of the temperatures and rings. */
    static Settings.Builder settings(Method method, long seed, int iterations, double[] temperatures, int rings) {
        Settings.Builder settings = Settings.builder()
                .preset(Preset.PAPER)
                .method(method)
                .seed(seed)
                .iterations(iterations)
                .replicates(1)
                .threads(1)
                .draws(FEW_DRAWS);
        return method == Method.MH
                ? settings
                : settings.temperatures(temperatures).ringCount(rings).jumpProbability(JUMP_PROBABILITY);
    }

    /** Returns a sampler with the method's own parts, but for those that {@code more} binds. */
    Sampler sampler(Target<?> target, Settings.Builder settings, Module... more) {
        Module parts = binder -> {
            binder.bind(AeeModule.TARGET).toInstance(target);
            binder.bind(Settings.class).toInstance(settings.build());
            binder.bind(Plugins.class).toInstance(plugins);
        };
        return Guice.createInjector(new AeeModule(), parts, Modules.combine(more))
                .getInstance(Sampler.class);
    }

    static Module using(RingStrategy rings) {
        return binder -> binder.bind(RingStrategy.class).toInstance(rings);
    }

    static RingStrategy fixedRings(DoubleStream bounds) {
        FixedRings rings = new FixedRings();
        String text = bounds.sorted().mapToObj(Double::toString).collect(Collectors.joining(","));
        return rings.configure(Options.of(rings, Map.of("bounds", text)));
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
