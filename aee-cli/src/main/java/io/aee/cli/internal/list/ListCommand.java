package io.aee.cli.internal.list;

import io.aee.api.LocalKernel;
import io.aee.api.Option;
import io.aee.api.Plugin;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.cli.internal.model.PluginPath;
import io.aee.core.Plugins;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aee list}: every plugin with its options. */
@Command(
        name = "list",
        description = "List the targets, kernels, ring strategies and selection functions, with their options.")
public final class ListCommand implements Runnable {
    private static final int NAME_WIDTH = 28;

    @Spec
    private @Nullable CommandSpec spec;

    @CommandLine.Option(
            names = "--plugins",
            paramLabel = "PATH",
            description = "Also list those in this JAR or folder. May be repeated.")
    private List<Path> paths = new ArrayList<>();

    @Override
    public void run() {
        try (PluginPath path = new PluginPath(paths.stream().distinct().toList(), List.of())) {
            print(path.plugins(), Objects.requireNonNull(spec).commandLine().getOut());
        }
    }

    private static void print(Plugins found, PrintWriter out) {
        print("Targets (aee sample NAME)", found.all(Target.class), out);
        print("Kernels (--kernel NAME)", found.all(LocalKernel.class), out);
        print("Ring strategies (--rings NAME)", found.all(RingStrategy.class), out);
        print("Selection functions (--selection NAME)", found.all(SelectionFunction.class), out);
        out.println("Options are shown with their defaults. Change one with --set KEY=VALUE.");
    }

    private static void print(String heading, List<? extends Plugin> plugins, PrintWriter out) {
        out.println(heading);
        for (Plugin plugin : plugins) {
            printLine("  " + plugin.name(), plugin.description(), out);
            for (Option option : plugin.options()) {
                printLine("      " + option.name() + "=" + option.defaultValue(), "  " + option.description(), out);
            }
        }
        out.println();
    }

    private static void printLine(String name, String description, PrintWriter out) {
        out.println(Text.oneLine(name + " ".repeat(Math.max(2, NAME_WIDTH - name.length())) + description)
                .stripTrailing());
    }
}
