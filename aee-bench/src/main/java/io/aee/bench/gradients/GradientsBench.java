package io.aee.bench.gradients;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Samplers;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command. */
@Command(
        name = "gradients",
        mixinStandardHelpOptions = true,
        description = "The weights of two modes in many dimensions, and NUTS beside Stan's.")
public final class GradientsBench implements Runnable {
    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each row. Default: ${DEFAULT-VALUE}.")
    private int seeds = 10;

    @Option(names = "--dimension", paramLabel = "N", description = "That of the two modes. Default: ${DEFAULT-VALUE}.")
    private int dimension = 200;

    @Option(names = "--evaluations", paramLabel = "N", description = "Their budget. Default: ${DEFAULT-VALUE}.")
    private long evaluations = 2_000_000;

    @Option(
            names = "--means",
            split = ",",
            paramLabel = "X",
            description = "The narrow mode's means, against 2 for the wide one. Default: -2.")
    private List<Double> means = List.of(-2.0);

    @Option(
            names = "--stan",
            paramLabel = "FILE",
            description = "Compare with Stan instead, on this Radon.java. It needs rstan.")
    private @Nullable Path radon;

    /** Makes the command. */
    public GradientsBench() {}

    @Override
    public void run() {
        if (radon != null) {
            BesideStan.print(radon, seeds);
            return;
        }
        MarkdownTable table = MarkdownTable.start(
                "Two correlated modes in " + dimension + " dimensions",
                "Default settings, " + seeds + " seeds. The narrow mode's weight is " + CorrelatedModes.NARROW_WEIGHT
                        + ".",
                "narrow mode's mean",
                "evaluations",
                "RMSE of its weight",
                "RMSE of log Z",
                "runs ok",
                "runs with both modes");
        for (double mean : means) {
            List<Outcome> runs = IntStream.rangeClosed(1, seeds)
                    .parallel()
                    .mapToObj(seed -> run(mean, seed))
                    .toList();
            table.row(
                    mean,
                    (double) evaluations,
                    rms(runs, Outcome::weightError),
                    rms(runs, Outcome::logEvidence),
                    runs.stream().filter(Outcome::ok).count(),
                    runs.stream().filter(run -> run.modes() == 2).count());
        }
    }

    private record Outcome(double weightError, double logEvidence, boolean ok, int modes) {}

    private Outcome run(double mean, int seed) {
        Result result = Samplers.of(
                        new CorrelatedModes(dimension, mean, 2),
                        Settings.builder().seed(seed).threads(1).evaluations(evaluations))
                .run();
        double weight = result.modes().stream()
                .filter(mode -> Math.abs(mode.location().get(0) - mean)
                        < Math.abs(mode.location().get(0) - 2))
                .mapToDouble(mode -> mode.weight().value())
                .sum();
        return new Outcome(
                weight - CorrelatedModes.NARROW_WEIGHT,
                result.logEvidence().map(Estimate::value).orElse(Double.NaN),
                result.reliable(),
                result.modes().size());
    }

    private static double rms(List<Outcome> runs, ToDoubleFunction<Outcome> error) {
        return Math.sqrt(runs.stream()
                .mapToDouble(error)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    }
}
