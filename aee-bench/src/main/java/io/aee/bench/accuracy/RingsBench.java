package io.aee.bench.accuracy;

import com.google.inject.Module;
import io.aee.api.BinaryTarget;
import io.aee.api.Options;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.bench.MarkdownTable;
import io.aee.bench.Samplers;
import io.aee.core.AeeModule;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.kernels.SpinFlip;
import io.aee.rings.FixedRings;
import io.aee.rings.HardSelection;
import io.aee.rings.NoSelection;
import io.aee.rings.QuantileRings;
import io.aee.rings.SoftSelection;
import io.aee.rings.StochasticApproximationRings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the equi-energy exchanges add to the exact ladder's swaps, under each ring strategy and selection function. */
@Command(
        name = "rings",
        mixinStandardHelpOptions = true,
        description = "What rings and selection add to the exact ladder.")
public final class RingsBench implements Runnable {
    @Option(names = "--seeds", paramLabel = "N", description = "The number of seeds. Default: ${DEFAULT-VALUE}.")
    private int seeds = 40;

    @Option(names = "--evaluations", paramLabel = "N", description = "The budget of a run. Default: ${DEFAULT-VALUE}.")
    private long evaluations = 300_000;

    /** Makes the command. */
    public RingsBench() {}

    @Override
    public void run() {
        MarkdownTable table = MarkdownTable.start(
                "What rings and selection add",
                "The RMSE over " + seeds + " seeds of " + MarkdownTable.figure((double) evaluations)
                        + " evaluations: of E x.1 on `kzw20`, and of"
                        + " the magnetisation on `ising` with single flips.",
                "rings",
                "selection",
                "`kzw20`, random walk",
                "`ising`",
                "`kzw20`, default kernel");
        row(table, "no exchanges", "-", 0, binder -> {});
        for (RingStrategy rings : List.of(new QuantileRings(), new StochasticApproximationRings(), new FixedRings())) {
            row(table, rings, new HardSelection());
        }
        row(table, new QuantileRings(), new SoftSelection());
        row(table, new QuantileRings(), new NoSelection());
    }

    private void row(MarkdownTable table, RingStrategy rings, SelectionFunction selection) {
        row(table, rings.name(), selection.name(), Double.NaN, binder -> {
            binder.bind(RingStrategy.class).toInstance(rings);
            binder.bind(SelectionFunction.class).toInstance(selection);
        });
    }

    private void row(MarkdownTable table, String rings, String selection, double probability, Module parts) {
        Target<?> mixture = Samplers.target("kzw20");
        BinaryTarget ising = (BinaryTarget) Samplers.target("ising");
        SpinFlip flips = new SpinFlip();
        Module singleFlips = binder ->
                binder.bind(AeeModule.KERNEL).toInstance(flips.configure(Options.of(flips, Map.of("flip-all", "0"))));
        table.row(
                rings,
                selection,
                rmse(mixture, Problems.KZW20_MEAN, probability, parts, Samplers.randomWalk()),
                rmse(ising, Exact.enumerate(ising).mean(), probability, parts, singleFlips),
                rmse(mixture, Problems.KZW20_MEAN, probability, parts));
    }

    /** A probability of NaN leaves it to the sampler. */
    private double rmse(Target<?> target, double truth, double probability, Module... parts) {
        return Math.sqrt(IntStream.rangeClosed(1, seeds)
                .parallel()
                .mapToDouble(seed -> {
                    Settings.Builder settings =
                            Settings.builder().seed(seed).threads(1).evaluations(evaluations);
                    Result result = Samplers.of(
                                    target,
                                    Double.isNaN(probability) ? settings : settings.jumpProbability(probability),
                                    parts)
                            .run();
                    return Math.pow(result.parameters().get(0).mean().value() - truth, 2);
                })
                .average()
                .orElseThrow());
    }
}
