package io.aee.core;

import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.api.Data;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.api.host.UserCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples a target, with the choices that the command line offers. Whatever is not set is chosen as it is there.
 *
 * <pre>{@code
 * Result bumps = Aee.of(new Bumps()).sample();
 *
 * Result mixture = Aee.of(new NormalMixture())
 *         .data(DataFile.at(Path.of("galaxies.csv")))
 *         .set("components", 2)
 *         .settings(settings -> settings.seed(7))
 *         .sample();
 * }</pre>
 *
 * <p>A plugin that is given by its name or class is made and configured here. One that is given as an instance is used
 * as it is, unless {@link #set(String, String) set} names one of its options or, for the target, there are {@link #data}:
 * it is then configured anew. {@link Result#settings} records the options of every plugin that was configured here.
 *
 * <p>The parts are wired by Guice: {@link #install} takes modules, and {@link #module} gives one. This is a builder,
 * for one thread; a mistake is reported as a {@link BadInputException} when the parts are put together.
 */
public final class Aee {
    final @Nullable Choice<Target<?>> target;
    final List<UnaryOperator<Target<?>>> adapters = new ArrayList<>();
    final List<Choice<LocalKernel<?>>> kernels = new ArrayList<>();
    final List<LocalKernel<?>> offered = new ArrayList<>();
    final Map<String, String> options = new LinkedHashMap<>();
    final List<Module> modules = new ArrayList<>();
    final List<Listener> listeners = new ArrayList<>();
    Settings settings = Settings.builder().build();

    @Nullable
    Choice<RingStrategy> rings;

    @Nullable
    Choice<SelectionFunction> selection;

    @Nullable
    Data data;

    @Nullable
    Plugins plugins;

    private Aee(@Nullable Choice<Target<?>> target) {
        this.target = target;
    }

    /** Starts from a target, which all threads share. */
    public static Aee of(Target<?> target) {
        return new Aee(Choice.instance(target));
    }

    /** Starts from a target's class, which has a constructor without arguments. Each thread gets its own instance. */
    public static Aee of(Class<? extends Target<?>> type) {
        return new Aee(new Choice<>(type.getSimpleName(), false, found -> UserCode.instantiate(type)));
    }

    /** Starts from the target that {@code aee list} shows under this name. */
    public static Aee of(String name) {
        return new Aee(new Choice<>(name, false, found -> found.named(Target.class, name)));
    }

    /** Starts without a target, for a module to bind one, or for a search that makes its own. */
    public static Aee withoutTarget() {
        return new Aee(null);
    }

    /** Replaces the settings. */
    public Aee settings(Settings settings) {
        this.settings = settings;
        return this;
    }

    /** Changes the settings, as in {@code settings(s -> s.seed(7).evaluations(1_000_000))}. */
    public Aee settings(Consumer<Settings.Builder> change) {
        Settings.Builder builder = settings.toBuilder();
        change.accept(builder);
        return settings(builder.build());
    }

    /** Gives the plugins data, as {@code --data} does. */
    public Aee data(Data data) {
        this.data = data;
        return this;
    }

    /**
     * Sets an option of whichever chosen plugin declares it, as {@code --set} does.
     *
     * @param key the option's name, or {@code plugin.name} if two plugins declare it
     * @param value its value, as it would be typed
     */
    public Aee set(String key, String value) {
        options.put(key.strip(), value);
        return this;
    }

    /** Sets an option to a whole number. */
    public Aee set(String key, long value) {
        return set(key, Long.toString(value));
    }

    /** Sets an option to a number, or a list of them. */
    public Aee set(String key, double... values) {
        return set(key, Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }

    /** Chooses the kernel by name, or several for a mixture. */
    public Aee kernel(String... names) {
        kernels.clear();
        for (String name : names) {
            kernels.add(new Choice<>(
                    name,
                    false,
                    found -> offered.stream()
                            .filter(kernel -> kernel.name().equals(name))
                            .findFirst()
                            .orElseGet(() -> found.named(LocalKernel.class, name))));
        }
        return this;
    }

    /** Chooses the kernel, or several for a mixture. */
    public Aee kernel(LocalKernel<?>... instances) {
        kernels.clear();
        Stream.of(instances).forEach(kernel -> kernels.add(Choice.instance(kernel)));
        return this;
    }

    /** Offers the unconfigured kernels that come with a model. They can be named, and are used if none is chosen. */
    public Aee offer(List<? extends LocalKernel<?>> own) {
        offered.addAll(own);
        return this;
    }

    /** Chooses the ring strategy by name. */
    public Aee rings(String name) {
        rings = new Choice<>(name, false, found -> found.named(RingStrategy.class, name));
        return this;
    }

    /** Chooses the ring strategy. */
    public Aee rings(RingStrategy strategy) {
        rings = Choice.instance(strategy);
        return this;
    }

    /** Chooses the selection function by name. */
    public Aee selection(String name) {
        selection = new Choice<>(name, false, found -> found.named(SelectionFunction.class, name));
        return this;
    }

    /** Chooses the selection function. */
    public Aee selection(SelectionFunction function) {
        selection = Choice.instance(function);
        return this;
    }

    /** Takes names and defaults from these plugins, in place of those on the class path. */
    public Aee plugins(Plugins plugins) {
        this.plugins = plugins;
        return this;
    }

    /** Wraps each instance of the target once it is configured, such as to confine it to bounds. */
    public Aee adapt(UnaryOperator<Target<?>> adapter) {
        adapters.add(adapter);
        return this;
    }

    /** Adds a listener, which is called after every block. */
    public Aee listener(Listener listener) {
        listeners.add(listener);
        return this;
    }

    /**
     * Adds a Guice module, as {@code --module} does. The parts that it binds, listed at {@link AeeModule}, override
     * those chosen here and by earlier modules, and are used as it made them. It can inject the {@link Settings}, the
     * {@link Plugins} and the {@link Data}.
     */
    public Aee install(Module module) {
        modules.add(module);
        return this;
    }

    /**
     * Runs to the end, in memory.
     *
     * @throws SamplingException if the target or a plugin fails
     */
    public Result sample() {
        return sampler().run();
    }

    /** Returns the sampler, to run it block by block or in a {@link RunFolder}. */
    public Sampler sampler() {
        return wire().sampler();
    }

    /** Returns the bindings of all parts, to install beside {@link AeeModule} in an injector of your own. */
    public Module module() {
        return wire().module();
    }

    /** Chooses and configures the parts, and returns them. */
    public Wiring wire() {
        return assembly().wire();
    }

    /** Returns the means to sample other targets with these choices, for a search that makes many. */
    public Assembly assembly() {
        return new Assembly(this);
    }
}
