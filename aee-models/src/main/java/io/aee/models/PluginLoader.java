package io.aee.models;

import io.aee.api.BadInputException;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * The class loader of one {@code --plugins} path. It sees the JDK, aee's own interfaces and its own JARs, but none of
 * aee's libraries, so a plugin may bring any version of them.
 */
public final class PluginLoader extends URLClassLoader {
    /** What a Guice module must have in common with the injector that reads it. */
    private static final List<String> GUICE = List.of("com.google.inject.", "jakarta.inject.", "org.aopalliance.");

    /** The interfaces, and the built-in parts for modules to bind. */
    private static final List<String> AEE = List.of(
            "io.aee.api.", "io.aee.core.", "io.aee.kernels.", "io.aee.mixture.", "io.aee.rings.", "io.aee.targets.");

    static {
        registerAsParallelCapable();
    }

    private final boolean holdsModule;

    private PluginLoader(Path path, List<String> modules) {
        super(String.valueOf(path.getFileName()), urlsOf(path), ClassLoader.getPlatformClassLoader());
        this.holdsModule = modules.stream().anyMatch(this::holds);
    }

    /** Opens a JAR, or a folder of classes and JARs, whose plugins {@code Plugins.with} then adds. */
    public static PluginLoader open(Path path) {
        return open(path, List.of());
    }

    /**
     * Opens a path that may hold Guice modules.
     *
     * @param path the JAR or folder
     * @param modules the names of the Guice modules that the user wants, wherever they are
     */
    public static PluginLoader open(Path path, List<String> modules) {
        if (!Files.exists(path)) {
            throw new BadInputException("--plugins " + path + ": no such file or folder");
        }
        return new PluginLoader(path, modules);
    }

    /** Returns whether one of the wanted Guice modules is here. */
    public boolean holdsModule() {
        return holdsModule;
    }

    /** Returns whether it lists any provider of aee's interfaces. */
    public boolean listsPlugins() {
        return Stream.of(Target.class, LocalKernel.class, RingStrategy.class, SelectionFunction.class)
                .anyMatch(kind -> findResource("META-INF/services/" + kind.getName()) != null);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean shared = AEE.stream().anyMatch(name::startsWith)
                || (GUICE.stream().anyMatch(name::startsWith) && (holdsModule || !holds(name)));
        ClassLoader ours = PluginLoader.class.getClassLoader();
        try {
            return shared ? ours.loadClass(name) : super.loadClass(name, resolve);
        } catch (ClassNotFoundException e) {
            if (shared) {
                return super.loadClass(name, resolve);
            }
            // A module was compiled against aee-core, and so against the libraries that come with it.
            if (holdsModule) {
                return ours.loadClass(name);
            }
            throw e;
        }
    }

    private boolean holds(String className) {
        return findResource(className.replace('.', '/') + ".class") != null;
    }

    private static URL[] urlsOf(Path path) {
        try {
            List<URL> urls = new ArrayList<>();
            if (Files.isDirectory(path)) {
                urls.add(path.toUri().toURL());
                try (Stream<Path> files = Files.list(path)) {
                    for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .toList()) {
                        urls.add(urlOfJar(jar));
                    }
                }
            } else {
                urls.add(urlOfJar(path));
            }
            return urls.toArray(URL[]::new);
        } catch (IOException e) {
            throw new BadInputException("--plugins " + path + " cannot be read: " + e, e);
        }
    }

    /** Opens the JAR once, because a class loader passes over a broken one without a word. */
    private static URL urlOfJar(Path jar) throws MalformedURLException {
        try {
            new ZipFile(jar.toFile()).close();
        } catch (IOException e) {
            throw new BadInputException("--plugins " + jar + " is not a readable JAR: " + e.getMessage(), e);
        }
        return jar.toUri().toURL();
    }
}
