package io.aee.cli.internal.model;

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
import io.aee.core.Cluster;
import io.aee.core.Listener;
import io.aee.models.internal.loading.UserCode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The modules behind {@code --module}. They share one injector, so that a singleton of theirs is made once. */
final class UserModules {
    private static final Key<Set<Listener>> LISTENERS = new Key<>() {};

    private final @Nullable Injector injector;

    /** Loads the named modules, of which later ones override earlier ones, and all override {@code offered}. */
    UserModules(List<String> names, List<? extends ClassLoader> loaders, Module offered) {
        Module all = offered;
        for (String name : names) {
            all = Modules.override(all).with(UserCode.instantiate(find(name, loaders)));
        }
        try {
            this.injector = names.isEmpty() ? null : Guice.createInjector(all);
        } catch (CreationException e) {
            Message first = e.getErrorMessages().iterator().next();
            throw new BadInputException(
                    "--module " + String.join(", ", names) + " cannot be applied: "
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

    private static Class<? extends Module> find(String name, List<? extends ClassLoader> loaders) {
        for (ClassLoader loader : loaders) {
            Class<?> type;
            try {
                type = Class.forName(name, false, loader);
            } catch (ClassNotFoundException e) {
                continue;
            } catch (LinkageError e) {
                throw new BadInputException("--module " + name + " failed to load: " + e, e);
            }
            if (!Module.class.isAssignableFrom(type)) {
                throw new BadInputException("--module " + name + " does not implement " + Module.class.getName());
            }
            return type.asSubclass(Module.class);
        }
        throw new BadInputException(
                "--module " + name + ": no such class; give its full name, and its JAR or folder with --plugins");
    }
}
