package io.aee.core;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import io.aee.api.BadInputException;
import io.aee.api.Plugin;
import io.aee.api.host.UserCode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The modules that the user installs. They share one injector, so that a singleton of theirs is made once. */
final class UserModules {
    private static final Key<Set<Listener>> LISTENERS = new Key<>() {};

    private final @Nullable Injector injector;

    /** Takes the modules, of which later ones override earlier ones, and all override {@code offered}. */
    UserModules(List<Module> modules, Module offered) {
        Module all = offered;
        for (Module module : modules) {
            all = Modules.override(all).with(module);
        }
        try {
            this.injector = modules.isEmpty() ? null : Guice.createInjector(all);
        } catch (CreationException e) {
            String names =
                    modules.stream().map(module -> module.getClass().getName()).collect(Collectors.joining(", "));
            Message first = e.getErrorMessages().iterator().next();
            throw new BadInputException(
                    "--module " + names + " cannot be applied: "
                            + first.getMessage().replaceAll("\\s+", " "),
                    e);
        }
    }

    /** Returns the maker of a part, if the modules bind it. */
    <T> Optional<Supplier<T>> supplier(Key<T> key) {
        Optional<Binding<? extends T>> binding = binding(key).or(() -> binding(bare(key)));
        String doing = "making the " + key.getTypeLiteral().getRawType().getSimpleName() + " of --module";
        return binding.map(found -> () -> UserCode.call(doing, found.getProvider()::get));
    }

    <T> Optional<T> instance(Key<T> key) {
        return supplier(key).map(Supplier::get);
    }

    /** Passes on the parts that have no flag of their own. */
    void bindObservers(Binder binder) {
        instance(Key.get(Cluster.class))
                .ifPresent(cluster -> binder.bind(Cluster.class).toInstance(cluster));
        for (Listener listener : instance(LISTENERS).orElse(Set.of())) {
            Multibinder.newSetBinder(binder, Listener.class).addBinding().toInstance(listener);
        }
    }

    private <T> Optional<Binding<? extends T>> binding(Key<T> key) {
        return Optional.ofNullable(injector == null ? null : injector.getExistingBinding(key));
    }

    /** A target or kernel may be bound under its bare class, as the library allows. */
    @SuppressWarnings("unchecked") // Their keys have a wildcard, which every instance of the class fits.
    private static <T> Key<T> bare(Key<T> key) {
        Class<?> type = key.getTypeLiteral().getRawType();
        return Plugin.class.isAssignableFrom(type) ? (Key<T>) Key.get(type) : key;
    }
}
