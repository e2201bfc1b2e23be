package io.aee.bench;

import io.aee.bench.accuracy.AccuracyBench;
import io.aee.bench.accuracy.RingsBench;
import io.aee.bench.accuracy.ThermodynamicsBench;
import io.aee.bench.gradients.GradientsBench;
import io.aee.bench.motif.MotifBench;
import io.aee.bench.motif.ScanBench;
import io.aee.bench.posteriors.CostBench;
import io.aee.bench.posteriors.DiscreteBench;
import io.aee.bench.posteriors.PosteriorsBench;
import io.aee.bench.shapes.ShapesBench;
import io.aee.bench.speed.SpeedBench;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code aee-bench/run}. Each benchmark prints Markdown to standard output. */
@Command(
        name = "aee-bench/run",
        description = "Measures aee beside baselines and peers, and prints Markdown tables.",
        subcommands = {
            EngineBench.class,
            AgreementBench.class,
            WorkerOverhead.class,
            StanOverhead.class,
            PythonOverhead.class,
            DynestyBench.class,
            WideBench.class,
            DeclaredOverhead.class,
            Startup.class,
            CheckpointOverhead.class,
            SpeedBench.class,
            AccuracyBench.class,
            ShapesBench.class,
            PosteriorsBench.class,
            CostBench.class,
            GradientsBench.class,
            DiscreteBench.class,
            RingsBench.class,
            ThermodynamicsBench.class,
            MotifBench.class,
            ScanBench.class,
            CommandLine.HelpCommand.class,
        })
public final class Bench {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    /** Runs the benchmark that the first argument names. */
    public static void main(String[] args) {
        System.exit(parser().execute(args));
    }

    static CommandLine parser() {
        return new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
    }
}
