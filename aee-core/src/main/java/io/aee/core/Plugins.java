package io.aee.core;

import io.aee.api.BadInputException;
import io.aee.api.LocalKernel;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.core.internal.wiring.KernelFit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The plugins that can be chosen by name or by default. Every plugin it returns is a new, unconfigured instance. */
public final class Plugins {
    private static final Map<Class<? extends Plugin>, String> KINDS = new LinkedHashMap<>();

    static {
        KINDS.put(Target.class, "target");
        KINDS.put(LocalKernel.class, "kernel");
        KINDS.put(RingStrategy.class, "ring strategy");
        KINDS.put(SelectionFunction.class, "selection function");
    }

    private final List<Entry> entries;

    private record Entry(
            Class<?> kind, String name, String origin, ServiceLoader.Provider<? extends Plugin> provider) {}

    private Plugins(List<Entry> entries) {
        this.entries = entries;
    }

    /** Finds the plugins on the class path. */
    public static Plugins onClassPath() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return new Plugins(List.of()).add("the class path", context == null ? Plugins.class.getClassLoader() : context);
    }

    /**
     * Returns these plugins and those of one more class loader.
     *
     * @param origin what to call the loader in messages, such as its JAR's name
     * @param loader the loader
     * @throws BadInputException if it has no plugin, one fails to load, or one's name is taken
     */
    public Plugins with(String origin, ClassLoader loader) {
        Plugins more = add(origin, loader);
        if (more.entries.size() == entries.size()) {
            throw new BadInputException(origin + " provides no plugin: list its classes in META-INF/services/"
                    + Target.class.getName() + ", or in the file for another kind");
        }
        return more;
    }

    /** Returns every plugin of a kind, such as {@code RingStrategy.class}, in the order of their names. */
    public <P extends Plugin> List<P> all(Class<P> kind) {
        return entriesOf(kind).map(entry -> kind.cast(entry.provider().get())).toList();
    }

    /** Returns the plugin of a kind with this name, or reports the nearest name. */
    public <P extends Plugin> P named(Class<P> kind, String name) {
        return entriesOf(kind)
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .map(entry -> kind.cast(entry.provider().get()))
                .orElseThrow(() -> BadInputException.unknown(
                        KINDS.getOrDefault(kind, "plugin"),
                        name,
                        entriesOf(kind).map(Entry::name).toList()));
    }

    /** Returns the kernel of highest priority among those that fit the target. Baselines get none that maps modes. */
    public LocalKernel<?> defaultKernel(Target<?> target, Method method, Preset preset) {
        return entriesOf(LocalKernel.class)
                .<LocalKernel<?>>map(entry -> (LocalKernel<?>) entry.provider().get())
                .filter(kernel -> KernelFit.objection(kernel, target).isEmpty())
                .filter(kernel -> method == Method.AEE || !KernelFit.surveys(kernel, target))
                .max(Comparator.comparingInt(kernel -> kernel.priority(preset)))
                .orElseThrow(() -> new BadInputException("no kernel fits " + target.name() + ", whose states are "
                        + target.stateType().getSimpleName() + ": add a plugin that provides one"));
    }

    /** Returns the ring strategy of highest priority among those that fit the method. */
    public RingStrategy defaultRings(Method method, Preset preset) {
        return best(RingStrategy.class, preset, rings -> rings.adaptive() == (method != Method.EE));
    }

    /** Returns the selection function of highest priority among those that fit the method. */
    public SelectionFunction defaultSelection(Method method, Preset preset) {
        return best(SelectionFunction.class, preset, selection -> selection.selective() == (method != Method.IMCMC));
    }

    /** Returns a kernel under a target's type of state, or refuses it if it cannot move that target. */
    public static <S> LocalKernel<S> fitted(LocalKernel<?> kernel, Target<S> target) {
        return KernelFit.require(kernel, target);
    }

    private <P extends Plugin> P best(Class<P> kind, Preset preset, Predicate<P> fits) {
        return all(kind).stream()
                .filter(fits)
                .max(Comparator.comparingInt(plugin -> plugin.priority(preset)))
                .orElseThrow(() -> new BadInputException(
                        "no " + KINDS.get(kind) + " on the class path fits the method: bind one, or add a plugin"));
    }

    private Stream<Entry> entriesOf(Class<?> kind) {
        return entries.stream().filter(entry -> entry.kind() == kind).sorted(Comparator.comparing(Entry::name));
    }

    private Plugins add(String origin, ClassLoader loader) {
        List<Entry> found = new ArrayList<>(entries);
        try {
            for (Class<? extends Plugin> kind : KINDS.keySet()) {
                ServiceLoader.load(kind, loader).stream().forEach(provider -> register(found, kind, origin, provider));
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            Throwable reason = e.getCause() == null ? e : e.getCause();
            String where = e.getCause() == null ? "" : " (" + e.getMessage() + ")";
            throw new BadInputException("a plugin in " + origin + " failed to load: " + reason + where, e);
        }
        return new Plugins(List.copyOf(found));
    }

    private static void register(
            List<Entry> found, Class<?> kind, String origin, ServiceLoader.Provider<? extends Plugin> provider) {
        // A loader also shows its parent's plugins.
        if (found.stream()
                .anyMatch(entry -> entry.kind() == kind && entry.provider().type() == provider.type())) {
            return;
        }
        String name = provider.get().name();
        for (Entry entry : found) {
            if (entry.kind() == kind && entry.name().equals(name)) {
                throw new BadInputException("two plugins are called '" + name + "': "
                        + entry.provider().type().getName() + " in " + entry.origin() + " and "
                        + provider.type().getName() + " in " + origin);
            }
        }
        found.add(new Entry(kind, name, origin, provider));
    }
}
