package io.aee.bench.posteriors;

import com.google.inject.Module;
import io.aee.api.LocalKernel;
import io.aee.bench.MarkdownTable;
import io.aee.core.AeeModule;
import io.aee.kernels.MixedWalk;
import io.aee.kernels.SpinFlip;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command, which runs seeds side by side on all cores. */
@Command(
        name = "discrete",
        mixinStandardHelpOptions = true,
        description = "The default, the ladder alone and parallel tempering on discrete states.")
public final class DiscreteBench implements Runnable {
    @Option(
            names = "--cases",
            paramLabel = "DIR",
            description = "A folder of one-file models, with their answers.json.")
    private Path folder = Path.of(".");

    @Option(names = "--rows", split = ",", paramLabel = "NAME=EVALUATIONS", description = "Further cases, of bits.")
    private List<String> rows = new ArrayList<>();

    @Option(names = "--only", paramLabel = "TEXT", description = "Run only the cases whose names hold this.")
    private String only = "";

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each case. Default: ${DEFAULT-VALUE}.")
    private int seeds = 20;

    @Option(names = "--first", paramLabel = "SEED", description = "The first seed. Default: ${DEFAULT-VALUE}.")
    private int first = 1;

    @Option(names = "--evaluations", paramLabel = "N", description = "The budget. Default: ${DEFAULT-VALUE}.")
    private long evaluations = 300_000;

    /** Makes the command. */
    public DiscreteBench() {}

    @Override
    public void run() {
        MarkdownTable table = MarkdownTable.start(
                "Discrete states",
                "Over " + seeds + " seeds, the root mean square of each run's worst error of a mean, in sds; and that"
                        + " of log Z. The ladder alone and non-reversible parallel tempering use the same local kernel.",
                "case",
                "evaluations",
                "default",
                "ladder alone",
                "parallel tempering");
        compare(table, seed -> new Rankings(12, 1.5, 0.8).toCase(evaluations), new Rankings.Exchange());
        compare(table, seed -> new Rankings(24, 1, 0.6).toCase(evaluations), new Rankings.Exchange());
        List<Case> bits = new ArrayList<>(List.of(
                Lattices.ising(4, 0.8, 0.02, evaluations),
                Lattices.ising(10, 0.6, 0.005, evaluations),
                Lattices.ising(10, 0.44, 0.005, evaluations),
                Lattices.ising(10, 0.3, 0.005, evaluations)));
        rows.forEach(row -> bits.add(CaseFiles.read(folder, row)));
        bits.forEach(known -> compare(table, seed -> known, new SpinFlip()));
        // Every third seed gives a target of the same family.
        compare(table, "random bits", seed -> new RandomDiscrete(3L * seed).toCase(evaluations), new SpinFlip());
        compare(
                table,
                "random categories",
                seed -> new RandomDiscrete(3L * seed + 1).toCase(evaluations),
                new MixedWalk());
    }

    private void compare(MarkdownTable table, IntFunction<Case> cases, LocalKernel<?> kernel) {
        compare(table, cases.apply(first).name(), cases, kernel);
    }

    private void compare(MarkdownTable table, String name, IntFunction<Case> cases, LocalKernel<?> kernel) {
        if (!name.contains(only)) {
            return;
        }
        Module bound = binder -> binder.bind(AeeModule.KERNEL).toInstance(kernel);
        table.row(
                name,
                (double) cases.apply(first).evaluations(),
                kernel.stateType() == int[].class
                        ? "the ladder"
                        : Errors.over(
                                first,
                                seeds,
                                seed -> Errors.of(cases.apply(seed).run(seed, 1))),
                Errors.over(first, seeds, seed -> Errors.of(cases.apply(seed).run(seed, 1, bound))),
                Errors.over(first, seeds, seed -> Errors.ofTempering(cases.apply(seed), kernel, seed)));
    }
}
