package io.aee.bench.shapes;

import com.google.inject.Module;
import io.aee.bench.MarkdownTable;
import io.aee.bench.Samplers;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Settings;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Measures what the mode jump gains where modes are not Gaussian. */
@CommandLine.Command(name = "shapes", description = "Accuracy on curved, skewed, heavy-tailed and very many modes.")
public final class ShapesBench implements Runnable {
    @CommandLine.Option(names = "--seeds", description = "Runs for each figure (default: ${DEFAULT-VALUE}).")
    int seeds = 10;

    @CommandLine.Option(names = "--evaluations", description = "The budget of a run (default: ${DEFAULT-VALUE}).")
    long evaluations = 1_000_000;

    /** Makes the command. */
    public ShapesBench() {}

    @Override
    public void run() {
        MarkdownTable table = MarkdownTable.start(
                "Modes that are not Gaussian",
                seeds + " seeds of " + MarkdownTable.figure((double) evaluations)
                        + " evaluations. The error is the RMSE of E x.1 in"
                        + " posterior standard deviations, by default and with `--kernel random-walk`.",
                "target",
                "dimension",
                "modes",
                "error",
                "error without mode jumps",
                "RMSE of log Z",
                "runs ok",
                "of those, intervals hold",
                "right number of modes");
        for (ShapedTarget shape : Shapes.all()) {
            List<Result> runs = runs(shape);
            double sd = runs.stream()
                    .mapToDouble(run -> run.parameters().get(0).sd())
                    .max()
                    .orElseThrow();
            List<Result> ok = runs.stream().filter(Result::reliable).toList();
            table.row(
                    shape.label(),
                    shape.dimension(),
                    shape.modes(),
                    rmse(runs, run -> mean(run).value() - shape.mean()) / sd,
                    rmse(runs(shape, Samplers.randomWalk()), run -> mean(run).value() - shape.mean()) / sd,
                    rmse(runs, run -> run.logEvidence().map(Estimate::value).orElse(Double.NaN)),
                    ok.size(),
                    ok.stream().filter(run -> mean(run).holds(shape.mean())).count(),
                    runs.stream()
                            .filter(run -> run.modes().size() == shape.modes())
                            .count());
        }
    }

    private List<Result> runs(ShapedTarget shape, Module... parts) {
        return IntStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> Samplers.of(
                                shape, Settings.builder().seed(seed).threads(1).evaluations(evaluations), parts)
                        .run())
                .toList();
    }

    private static Estimate mean(Result run) {
        return run.parameters().get(0).mean();
    }

    private static double rmse(List<Result> runs, ToDoubleFunction<Result> error) {
        return Math.sqrt(runs.stream()
                .mapToDouble(error)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    }
}
