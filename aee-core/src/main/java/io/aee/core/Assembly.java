package io.aee.core;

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
import io.aee.api.host.UserCode;
import io.aee.core.internal.run.Provenance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Chooses and configures the plugins that sample a target: what a module binds, or else what was chosen in {@link Aee},
 * or else the default.
 */
public final class Assembly {
    private final Aee asked;
    private final Plugins plugins;
    private final Assignments assignments;
    private final UserModules modules;
    private final Settings settings;
    private final Set<Warning> overridden = new LinkedHashSet<>();

    Assembly(Aee asked) {
        this.asked = asked;
        this.plugins = asked.plugins == null ? Plugins.onClassPath() : asked.plugins;
        this.assignments = new Assignments(asked.options);
        this.modules = new UserModules(asked.modules, binder -> {
            binder.bind(Settings.class).toInstance(asked.settings);
            binder.bind(Plugins.class).toInstance(plugins);
            if (asked.data != null) {
                binder.bind(Data.class).toInstance(asked.data);
            }
        });
        this.settings = modules.instance(Key.get(Settings.class)).orElse(asked.settings);
    }

    /** Returns the settings that were asked for. */
    public Settings settings() {
        return asked.settings;
    }

    /** Returns whether a ring strategy or a selection function was chosen, which only a ladder can use. */
    public boolean needsLadder() {
        return asked.rings != null || asked.selection != null;
    }

    /** Returns a plugin's options, with the preset, the data and its share of those that were set. */
    public Options optionsOf(Plugin plugin) {
        Options options = assignments.optionsOf(plugin).withPreset(settings.preset());
        return asked.data == null ? options : options.withData(asked.data);
    }

    /**
     * Returns a sampler for a configured target, with settings of its own. Call {@link #optionsOf} for the model first,
     * because an option that no plugin has taken is refused here. Its result leaves out the {@link #warnings}.
     */
    public Sampler sampler(Target<?> target, Settings own) {
        return wire(() -> target, List::of)
                .sampler(binder -> binder.bind(Settings.class).toInstance(own));
    }

    /** Returns what the user should know, such as that values were missing or a module overrode a choice. */
    public List<Warning> warnings() {
        // A result holds one warning of each code.
        Map<String, Warning> byCode = new LinkedHashMap<>();
        Stream.concat(asked.data == null ? Stream.empty() : asked.data.warnings().stream(), overridden.stream())
                .forEach(warning -> byCode.merge(
                        warning.code(),
                        warning,
                        (first, next) -> new Warning(
                                first.code(),
                                first.message() + " " + next.message(),
                                first.severe() || next.severe())));
        return List.copyOf(byCode.values());
    }

    Wiring wire() {
        Supplier<Target<?>> plain = boundSupplier(AeeModule.TARGET, "the target", asked.target != null)
                .orElseGet(this::chosenTargets);
        List<UnaryOperator<Target<?>>> adapters = List.copyOf(asked.adapters);
        return wire(
                () -> UserCode.call("setting up the target", () -> {
                    Target<?> target = plain.get();
                    for (UnaryOperator<Target<?>> adapter : adapters) {
                        target = adapter.apply(target);
                    }
                    return target;
                }),
                this::warnings);
    }

    private Supplier<Target<?>> chosenTargets() {
        Choice<Target<?>> choice = asked.target;
        if (choice == null) {
            throw new BadInputException("name a target from 'aee list', a .java file, or a program with --command");
        }
        Supplier<Target<?>> fresh = () -> choice.maker().apply(plugins);
        if (choice.ready() && asked.data == null && !assignments.reach(fresh.get())) {
            return fresh;
        }
        Options options = UserCode.call("setting up the target", () -> optionsOf(fresh.get()));
        return () -> fresh.get().configure(options);
    }

    private Wiring wire(Supplier<Target<?>> targets, Supplier<List<Warning>> warnings) {
        Target<?> target = targets.get();
        Optional<KernelChoice> byLevel = bound(Key.get(KernelChoice.class), "--kernel", !asked.kernels.isEmpty());
        List<LocalKernel<?>> kernels = byLevel.isPresent()
                ? List.of(byLevel.get().kernelAt(1))
                : bound(AeeModule.KERNEL, "--kernel", !asked.kernels.isEmpty())
                        .<List<LocalKernel<?>>>map(List::of)
                        .orElseGet(() -> kernelsFor(target));
        RingStrategy rings = bound(Key.get(RingStrategy.class), "--rings", asked.rings != null)
                .orElseGet(this::rings);
        SelectionFunction selection = bound(Key.get(SelectionFunction.class), "--selection", asked.selection != null)
                .orElseGet(this::selection);
        requireFitToMethod(rings, selection);
        assignments.requireAllTaken();
        LocalKernel<?> kernel = KernelChoice.mixtureOf(kernels);
        Provenance provenance = new Provenance(assignments.inForce(), warnings);
        List<Listener> listeners = List.copyOf(asked.listeners);
        Module module = binder -> {
            binder.bind(Settings.class).toInstance(settings);
            binder.bind(Plugins.class).toInstance(plugins);
            binder.bind(Provenance.class).toInstance(provenance);
            binder.bind(AeeModule.TARGET).toProvider((Provider<Target<?>>) targets::get);
            byLevel.ifPresentOrElse(
                    choice -> binder.bind(KernelChoice.class).toInstance(choice),
                    () -> binder.bind(AeeModule.KERNEL).toProvider((Provider<LocalKernel<?>>) () -> kernel));
            binder.bind(RingStrategy.class).toProvider((Provider<RingStrategy>) () -> rings);
            binder.bind(SelectionFunction.class).toProvider((Provider<SelectionFunction>) () -> selection);
            modules.bindObservers(binder);
            for (Listener listener : listeners) {
                Multibinder.newSetBinder(binder, Listener.class).addBinding().toInstance(listener);
            }
        };
        return new Wiring(module, target, kernels, rings, selection, warnings.get());
    }

    /** Returns the maker of a part if a module binds it, and warns if that overrides a choice. */
    private <T> Optional<Supplier<T>> boundSupplier(Key<T> key, String flag, boolean given) {
        Optional<Supplier<T>> supplier = modules.supplier(key);
        if (supplier.isPresent() && given) {
            overridden.add(new Warning("module-overrides", "A binding of --module overrides " + flag + ".", false));
        }
        return supplier;
    }

    private <T> Optional<T> bound(Key<T> key, String flag, boolean given) {
        return boundSupplier(key, flag, given).map(Supplier::get);
    }

    private List<LocalKernel<?>> kernelsFor(Target<?> target) {
        List<Choice<LocalKernel<?>>> chosen = new ArrayList<>(asked.kernels);
        if (chosen.isEmpty()) {
            asked.offered.forEach(kernel -> chosen.add(Choice.unconfigured(kernel)));
        }
        if (chosen.isEmpty()) {
            chosen.add(Choice.unconfigured(plugins.defaultKernel(target, settings.method(), settings.preset())));
        }
        return chosen.stream()
                .<LocalKernel<?>>map(choice -> configured(choice, LocalKernel::configure))
                .toList();
    }

    private RingStrategy rings() {
        return configured(
                Objects.requireNonNullElseGet(
                        asked.rings,
                        () -> Choice.unconfigured(plugins.defaultRings(settings.method(), settings.preset()))),
                RingStrategy::configure);
    }

    private SelectionFunction selection() {
        return configured(
                Objects.requireNonNullElseGet(
                        asked.selection,
                        () -> Choice.unconfigured(plugins.defaultSelection(settings.method(), settings.preset()))),
                SelectionFunction::configure);
    }

    private <P extends Plugin> P configured(Choice<P> choice, BiFunction<P, Options, P> configure) {
        P plugin = choice.maker().apply(plugins);
        return choice.ready() && !assignments.reach(plugin)
                ? plugin
                : UserCode.call("configuring " + plugin.name(), () -> configure.apply(plugin, optionsOf(plugin)));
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
        if (asked.rings != null && method != Method.AEE && (method != Method.EE || rings.adaptive())) {
            throw new BadInputException(prefix + "--rings " + asked.rings.name());
        }
        if (asked.selection != null
                && method != Method.AEE
                && (method == Method.MH || selection.selective() != (method == Method.EE))) {
            throw new BadInputException(prefix + "--selection " + asked.selection.name());
        }
    }
}
