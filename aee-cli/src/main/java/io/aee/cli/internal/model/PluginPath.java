package io.aee.cli.internal.model;

import io.aee.core.Plugins;
import io.aee.models.internal.loading.PluginLoader;
import io.aee.models.internal.loading.UserCode;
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

    List<? extends ClassLoader> loaders() {
        return loaders;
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
