package io.aee.cli.internal.model;

import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.api.host.UserCode;
import io.aee.core.Plugins;
import io.aee.models.PluginLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The built-in plugins and those of {@code --plugins}, whose JARs stay open until this is closed. */
public final class PluginPath implements AutoCloseable {
    private final List<PluginLoader> loaders = new ArrayList<>();
    private Plugins plugins = Plugins.onClassPath();

    /** Loads JARs and folders. One that holds one of the Guice {@code modules} need not provide a plugin. */
    public PluginPath(List<Path> paths, List<String> modules) {
        try {
            for (Path path : paths) {
                PluginLoader loader = PluginLoader.open(path, modules);
                loaders.add(loader);
                if (loader.listsPlugins() || modules.isEmpty() || !loader.holdsModule()) {
                    plugins = UserCode.call("loading " + path, () -> plugins.with(path.toString(), loader));
                }
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns all plugins. */
    public Plugins plugins() {
        return plugins;
    }

    /** Returns a new instance of a Guice module from these JARs, or else from {@code last}. */
    Module module(String name, ClassLoader last) {
        List<ClassLoader> all = new ArrayList<>(loaders);
        all.add(last);
        return UserCode.instantiate(find(name, all));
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

    @Override
    public void close() {
        for (PluginLoader loader : loaders) {
            try {
                loader.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
