package io.aee.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.multibindings.Multibinder;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.core.internal.wiring.SamplerProvider;
import java.util.ServiceLoader;

/**
 * Provides a {@link Sampler}, in an injector of your own; {@link Aee} is the short way. Bind a target, and any other part that should not be the default:
 *
 * <pre>{@code
 * Injector injector = Guice.createInjector(new AeeModule(), binder -> {
 *     binder.bind(AeeModule.TARGET).to(Bumps.class);
 *     binder.bind(Settings.class).toInstance(Settings.builder().seed(7).build());
 * });
 * Result result = injector.getInstance(Sampler.class).run();
 * }</pre>
 *
 * <p>The other parts are {@link #KERNEL} or {@link KernelChoice}, {@link RingStrategy}, {@link SelectionFunction},
 * {@link Cluster}, and a set of {@link Listener}s. Default plugins are found by {@link ServiceLoader}. The target is
 * asked for once by each thread, so a binding without a scope gives each thread an instance of its own.
 */
public final class AeeModule extends AbstractModule {
    /** The key of the target. */
    public static final Key<Target<?>> TARGET = new Key<>() {};

    /** The key of the kernel that all levels use. */
    public static final Key<LocalKernel<?>> KERNEL = new Key<>() {};

    /** Creates the module. */
    public AeeModule() {}

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Listener.class);
        bind(Sampler.class).toProvider(SamplerProvider.class);
    }
}
