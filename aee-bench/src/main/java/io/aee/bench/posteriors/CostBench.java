package io.aee.bench.posteriors;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Processes;
import io.aee.bench.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The CPU time of whole processes, each beside the command that it is held against. */
@Command(
        name = "cost",
        mixinStandardHelpOptions = true,
        description =
                "CPU time of the default against plain Metropolis, and of default runs against an earlier release.")
public final class CostBench implements Runnable {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description =
                    "A target or one-file model to set against Metropolis. Default: shells, unless --earlier is given.")
    private @Nullable String model;

    @Option(names = "--evaluations", paramLabel = "N", description = "Its budget. Default: ${DEFAULT-VALUE}.")
    private long evaluations = 2_500_000;

    @Option(names = "--earlier", paramLabel = "LAUNCHER", description = "The aee of an earlier release.")
    private @Nullable Path earlier;

    @Option(
            names = "--also",
            paramLabel = "MODEL",
            description = "Another model whose default run is set against the earlier release's.")
    private List<String> others = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each command. Default: ${DEFAULT-VALUE}.")
    private int seeds = 3;

    /** Makes the command. */
    public CostBench() {}

    @Override
    public void run() {
        String launcher = Processes.inRepository("aee").toString();
        MarkdownTable table = MarkdownTable.start(
                "Cost",
                "User and system time of the whole process: the mean of " + seeds + " seeds, run by turns.",
                "run",
                "CPU s",
                "against",
                "CPU s",
                "ratio");
        if (model != null || earlier == null) {
            String target = model == null ? "shells" : model;
            String budget = "--evaluations=" + evaluations;
            compare(
                    table,
                    String.valueOf(Path.of(target).getFileName()),
                    List.of(launcher, "sample", target, budget),
                    "`--method mh`",
                    List.of(launcher, "sample", target, budget, "--method=mh"));
        }
        if (earlier != null) {
            String data = "--data=" + Processes.inRepository("examples/galaxies.csv");
            compare(
                    table,
                    "the README's",
                    List.of(launcher, "sample", "normal-mixture", data),
                    "the earlier release",
                    List.of(earlier.toString(), "sample", "normal-mixture", data));
            for (String other : others) {
                compare(
                        table,
                        String.valueOf(Path.of(other).getFileName()),
                        List.of(launcher, "sample", other),
                        "the earlier release",
                        List.of(earlier.toString(), "sample", other));
            }
        }
    }

    private void compare(MarkdownTable table, String name, List<String> own, String otherName, List<String> other) {
        double[] seconds = new double[2];
        // The first call may build.
        List.of(own, other).forEach(command -> Processes.run(List.of(command.get(0), "--version")));
        for (int seed = 1; seed <= seeds; seed++) {
            seconds[0] += cpuSeconds(own, seed) / seeds;
            seconds[1] += cpuSeconds(other, seed) / seeds;
        }
        table.row(name, seconds[0], otherName, seconds[1], seconds[0] / seconds[1]);
    }

    private static double cpuSeconds(List<String> command, int seed) {
        try (Scratch scratch = new Scratch()) {
            return Processes.run(Stream.concat(
                                    command.stream(), Stream.of("--seed=" + seed, "--out=" + scratch.resolve("run")))
                            .toList())
                    .cpuSeconds();
        }
    }
}
