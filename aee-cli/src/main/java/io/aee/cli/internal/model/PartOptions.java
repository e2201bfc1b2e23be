package io.aee.cli.internal.model;

import com.google.inject.Binding;
import com.google.inject.spi.Elements;
import io.aee.api.BadInputException;
import io.aee.api.Target;
import io.aee.core.Aee;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose and configure plugins: a picocli mixin for every command that samples. */
public final class PartOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Sets an option of a chosen plugin; see 'aee list'. Write PLUGIN.KEY if two have the same key.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            split = ",",
            description =
                    "The local kernel, or several with commas for a mixture. Default: the best that fits the target.")
    List<String> kernels = new ArrayList<>();

    @Option(names = "--rings", paramLabel = "NAME", description = "The ring strategy.")
    @Nullable
    String rings;

    @Option(names = "--selection", paramLabel = "NAME", description = "The selection function.")
    @Nullable
    String selection;

    @Option(
            names = "--plugins",
            paramLabel = "PATH",
            description = "A plugin's JAR, or a folder with its classes or JARs. May be repeated.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--module",
            paramLabel = "CLASS",
            description = "A Guice module from --plugins, whose bindings override the flags. May be repeated.")
    List<String> modules = new ArrayList<>();

    /** Loads the plugins. The caller closes them. */
    public PluginPath openPlugins() {
        return new PluginPath(distinctPlugins(), modules);
    }

    /** Makes the choices that these flags name. A module is looked for in {@code path}, and then in {@code last}. */
    public Aee applyTo(Aee aee, PluginPath path, ClassLoader last) {
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException("--set takes KEY=VALUE, not '" + assignment + "'");
            }
            aee.set(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        aee.plugins(path.plugins()).kernel(kernels.stream().map(String::strip).toArray(String[]::new));
        if (rings != null) {
            aee.rings(rings);
        }
        if (selection != null) {
            aee.selection(selection);
        }
        modules.forEach(name -> aee.install(path.module(name, last)));
        return aee;
    }

    /** Returns whether a module binds the target, so that a one-file model need not say which of its classes that is. */
    boolean bindsTarget(PluginPath path, ClassLoader last) {
        return modules.stream()
                .flatMap(name -> Elements.getElements(path.module(name, last)).stream())
                .anyMatch(element -> element instanceof Binding<?> binding
                        && binding.getKey().getTypeLiteral().getRawType() == Target.class);
    }

    /** Returns the JARs and folders of {@code --plugins}. */
    public List<ModelInput> inputs() {
        return distinctPlugins().stream()
                .map(path -> new ModelInput("plugin", path))
                .toList();
    }

    /** Returns these flags as arguments, with each of the {@link #inputs} where {@code place} puts it. */
    public List<String> arguments(UnaryOperator<Path> place) {
        return Stream.of(
                        inputs().stream().map(input -> "--plugins=" + place.apply(input.path())),
                        modules.stream().map(name -> "--module=" + name),
                        kernels.stream().map(name -> "--kernel=" + name),
                        Stream.ofNullable(rings).map(name -> "--rings=" + name),
                        Stream.ofNullable(selection).map(name -> "--selection=" + name),
                        assignments.stream().map(assignment -> "--set=" + assignment))
                .flatMap(Function.identity())
                .toList();
    }

    private List<Path> distinctPlugins() {
        return plugins.stream().distinct().toList();
    }
}
