package io.aee.cli.internal.model;

import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.multibindings.Multibinder;
import io.aee.api.BadInputException;
import io.aee.api.Data;
import io.aee.api.LocalKernel;
import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.core.AeeModule;
import io.aee.core.KernelChoice;
import io.aee.core.Listener;
import io.aee.core.Method;
import io.aee.core.Plugins;
import io.aee.core.Settings;
import io.aee.models.internal.data.DataFile;
import io.aee.models.internal.loading.SourceFile;
import io.aee.models.internal.loading.UserCode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and configures the plugins that sample a target: what a {@code --module} binds, or else what a flag names, or
 * else the default.
 */
public final class Parts implements AutoCloseable {

    private final PartOptions flags;
    private final @Nullable DataFile data;
    private final @Nullable SourceFile source;
    private final Assignments assignments;
    private final PluginPath path;
    private final UserModules modules;
    private final Settings settings;
    private final Set<Warning> warnings = new LinkedHashSet<>();

    Parts(PartOptions flags, Settings settings, @Nullable DataFile data, @Nullable SourceFile source) {
        this.flags = flags;
        this.data = data;
        this.source = source;
        this.assignments = new Assignments(flags.assignments);
        this.path = flags.openPlugins();
        List<ClassLoader> loaders = new ArrayList<>(path.loaders());
        loaders.add(source == null ? Parts.class.getClassLoader() : source);
        try {
            this.modules = new UserModules(flags.modules, loaders, binder -> {
                binder.bind(Settings.class).toInstance(settings);
                binder.bind(Plugins.class).toInstance(path.plugins());
                if (data != null) {
                    binder.bind(Data.class).toInstance(data);
                }
            });
            this.settings = modules.instance(Key.get(Settings.class)).orElse(settings);
        } catch (RuntimeException e) {
            path.close();
            throw e;
        }
    }

    /** Returns all plugins that can be named. */
    public Plugins plugins() {
        return path.plugins();
    }

    /** Returns a plugin's options, with the preset, the data and its share of {@code --set}. */
    public Options optionsOf(Plugin plugin) {
        Options options = assignments.optionsOf(plugin).withPreset(settings.preset());
        return data == null ? options : options.withData(data);
    }

    /**
     * Chooses the other parts for a target. Call {@link #optionsOf} for the target first, because a {@code --set} that
     * nobody has taken is refused here. This may be called for any number of targets.
     *
     * @param targets makes the configured target, once for each thread
     */
    public Wiring wire(Supplier<? extends Target<?>> targets) {
        Target<?> target = targets.get();
        Optional<KernelChoice> byLevel = bound(Key.get(KernelChoice.class), "--kernel", !flags.kernels.isEmpty());
        List<LocalKernel<?>> kernels = byLevel.isPresent()
                ? List.of(byLevel.get().kernelAt(1))
                : bound(AeeModule.KERNEL, "--kernel", !flags.kernels.isEmpty())
                        .<List<LocalKernel<?>>>map(List::of)
                        .orElseGet(() -> kernelsFor(target));
        RingStrategy rings = bound(Key.get(RingStrategy.class), "--rings", flags.rings != null)
                .orElseGet(this::rings);
        SelectionFunction selection = bound(Key.get(SelectionFunction.class), "--selection", flags.selection != null)
                .orElseGet(this::selection);
        requireFitToMethod(rings, selection);
        assignments.requireAllTaken();
        LocalKernel<?> kernel = KernelChoice.mixtureOf(kernels);
        Optional<Listener> watch = Optional.ofNullable(source)
                .filter(file -> settings.threads() > 1)
                .map(file -> new StaticScratchWatch(file.classes()));
        Module module = binder -> {
            binder.bind(Settings.class).toInstance(settings);
            binder.bind(Plugins.class).toInstance(plugins());
            binder.bind(AeeModule.TARGET).toProvider((Provider<Target<?>>) targets::get);
            byLevel.ifPresentOrElse(
                    choice -> binder.bind(KernelChoice.class).toInstance(choice),
                    () -> binder.bind(AeeModule.KERNEL).toProvider((Provider<LocalKernel<?>>) () -> kernel));
            binder.bind(RingStrategy.class).toProvider((Provider<RingStrategy>) () -> rings);
            binder.bind(SelectionFunction.class).toProvider((Provider<SelectionFunction>) () -> selection);
            modules.bindObservers(binder);
            watch.ifPresent(listener -> Multibinder.newSetBinder(binder, Listener.class)
                    .addBinding()
                    .toInstance(listener));
        };
        return new Wiring(module, settings, target, kernels, rings, selection, assignments.inForce());
    }

    /** Returns what the user should know, such as that values were missing or a module overrode a flag. */
    public List<Warning> warnings() {
        return Stream.concat(data == null ? Stream.empty() : data.warnings().stream(), warnings.stream())
                .toList();
    }

    @Override
    public void close() {
        path.close();
    }

    /** Returns the maker of a part if a module binds it, and warns if that overrides a flag that was given. */
    <T> Optional<Supplier<T>> boundSupplier(Key<T> key, String flag, boolean given) {
        Optional<Supplier<T>> supplier = modules.supplier(key);
        if (supplier.isPresent() && given) {
            warnings.add(new Warning("module-overrides", "A binding of --module overrides " + flag + ".", false));
        }
        return supplier;
    }

    private <T> Optional<T> bound(Key<T> key, String flag, boolean given) {
        return boundSupplier(key, flag, given).map(Supplier::get);
    }

    private List<LocalKernel<?>> kernelsFor(Target<?> target) {
        List<LocalKernel<?>> own = source == null ? List.of() : source.kernels();
        List<LocalKernel<?>> chosen = new ArrayList<>();
        for (String name : flags.kernels) {
            chosen.add(own.stream()
                    .filter(kernel -> kernel.name().equals(name.strip()))
                    .findFirst()
                    .orElseGet(() -> plugins().named(LocalKernel.class, name.strip())));
        }
        if (chosen.isEmpty()) {
            chosen.addAll(
                    own.isEmpty()
                            ? List.of(plugins().defaultKernel(target, settings.method(), settings.preset()))
                            : own);
        }
        chosen.replaceAll(kernel -> configured(kernel, kernel::configure));
        return List.copyOf(chosen);
    }

    private RingStrategy rings() {
        RingStrategy rings = flags.rings == null
                ? plugins().defaultRings(settings.method(), settings.preset())
                : plugins().named(RingStrategy.class, flags.rings);
        return configured(rings, rings::configure);
    }

    private SelectionFunction selection() {
        SelectionFunction selection = flags.selection == null
                ? plugins().defaultSelection(settings.method(), settings.preset())
                : plugins().named(SelectionFunction.class, flags.selection);
        return configured(selection, selection::configure);
    }

    private <P> P configured(Plugin plugin, Function<Options, P> configure) {
        return UserCode.call("configuring " + plugin.name(), () -> configure.apply(optionsOf(plugin)));
    }

    /** The default method takes any parts; each baseline is defined by its own. */
    private void requireFitToMethod(RingStrategy rings, SelectionFunction selection) {
        Method method = settings.method();
        String reason = switch (method) {
            case AEE, EE -> "selects within fixed rings";
            case IMCMC -> "has no rings and no selection";
            case MH -> "makes no jumps";
        };
        String prefix = "--method " + method.name().toLowerCase(Locale.ROOT) + " " + reason + ", which contradicts ";
        if (flags.rings != null && method != Method.AEE && (method != Method.EE || rings.adaptive())) {
            throw new BadInputException(prefix + "--rings " + flags.rings);
        }
        if (flags.selection != null
                && method != Method.AEE
                && (method == Method.MH || selection.selective() != (method == Method.EE))) {
            throw new BadInputException(prefix + "--selection " + flags.selection);
        }
    }
}
