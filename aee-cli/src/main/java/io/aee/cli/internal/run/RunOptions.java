package io.aee.cli.internal.run;

import io.aee.api.Preset;
import io.aee.cli.internal.shell.Shell;
import io.aee.core.Method;
import io.aee.core.Settings;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that {@code sample} and {@code motif} share: all that goes into {@link Settings}, and where it goes. */
public final class RunOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: a new one under runs/).")
    @Nullable
    Path out;

    @Nullable
    Path config;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random numbers (default: 1).")
    private @Nullable Long seed;

    @Mixin
    private BudgetOptions budget = new BudgetOptions();

    @Mixin
    ProcessOptions process = new ProcessOptions();

    @Option(names = "--replicates", paramLabel = "N", description = "Independent copies of the ladder (default: 4).")
    private @Nullable Integer replicates;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Draws to keep from each replicate: at least N, fewer than 2N.")
    private @Nullable Integer draws;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "auto (default), or paper for the published algorithm with nothing added.")
    private @Nullable Preset preset;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "aee (default), ee (fixed rings), imcmc (no selection) or mh (one level).")
    private @Nullable Method method;

    @Option(names = "--levels", paramLabel = "K", description = "Number of levels.")
    private @Nullable Integer levels;

    @Option(
            names = "--temperatures",
            paramLabel = "T",
            split = ",",
            description = "Temperatures, as in 1,9,60. The hottest may be inf, for the prior.")
    private double @Nullable [] temperatures;

    @Option(
            names = "--jump-probability",
            paramLabel = "P",
            description = "Probability that an iteration tries an equi-energy jump or exchange.")
    private @Nullable Double jumpProbability;

    @Option(names = "--ring-count", paramLabel = "N", description = "Number of energy rings.")
    private @Nullable Integer ringCount;

    @Option(names = "--warm-up", paramLabel = "SHARE", description = "Share of the budget for warm-up, from 0 to 0.9.")
    private @Nullable Double warmUp;

    @Option(names = "--history-cap", paramLabel = "N", description = "Most states that a level's history holds.")
    private @Nullable Integer historyCap;

    @Option(
            names = "--block-size",
            paramLabel = "N",
            description = "Iterations in a block, after which histories grow; 1 is the paper's lock-step.")
    private @Nullable Integer blockSize;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Take options from a run's summary.json or a JSON settings file. Flags given here win.")
    void config(Path file) {
        config = file;
        // The file may supply what is required, so that is checked only once the two are merged.
        Objects.requireNonNull(command).parser().collectErrors(true);
    }

    /** Reads what {@link #arguments} returned. */
    public static RunOptions parse(String... arguments) {
        RunOptions options = new RunOptions();
        Shell.parser(options).parseArgs(arguments);
        return options;
    }

    /** Returns the arguments that give these settings in another process. */
    public String[] arguments() {
        CommandSpec own = Shell.parser(new RunOptions()).getCommandSpec();
        return Flags.of(Objects.requireNonNull(command).commandLine().getParseResult())
                .filter(name -> own.findOption(name) != null && !RunRequest.NOT_RECORDED.contains(name))
                .toArguments(own);
    }

    /** Returns the master that {@code --spark} names, or else the one that {@code spark-submit} was given. */
    public Optional<String> sparkMaster() {
        return Optional.ofNullable(process.spark == null ? System.getProperty("spark.master") : process.spark);
    }

    /** Returns the settings that were asked for. */
    public Settings settings() {
        Settings.Builder settings = Settings.builder();
        budget.applyTo(settings);
        if (process.threads != null) {
            settings.threads(process.threads);
        }
        if (seed != null) {
            settings.seed(seed);
        }
        if (replicates != null) {
            settings.replicates(replicates);
        }
        if (draws != null) {
            settings.draws(draws);
        }
        if (preset != null) {
            settings.preset(preset);
        }
        if (method != null) {
            settings.method(method);
        }
        applyLadder(settings);
        return settings.build();
    }

    private void applyLadder(Settings.Builder settings) {
        if (levels != null) {
            settings.levels(levels);
        }
        if (temperatures != null) {
            settings.temperatures(temperatures);
        }
        if (jumpProbability != null) {
            settings.jumpProbability(jumpProbability);
        }
        if (ringCount != null) {
            settings.ringCount(ringCount);
        }
        if (warmUp != null) {
            settings.warmUp(warmUp);
        }
        if (historyCap != null) {
            settings.historyCap(historyCap);
        }
        if (blockSize != null) {
            settings.blockSize(blockSize);
        }
    }
}
