package io.aee.cli.internal.run;

import io.aee.core.Settings;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when a run ends. {@code aee resume} may change them. */
final class BudgetOptions {
    /** Their names in a {@link RunRequest}. */
    static final Set<String> NAMES = Set.of("evaluations", "iterations", "precision", "ascents", "max-time");

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description =
                    "The whole budget, such as 1e6: all levels, replicates and warm-up (default: until the run is ok and precise).")
    private @Nullable Long evaluations;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "The budget in iterations of the cold level instead.")
    private @Nullable Long iterations;

    @Option(
            names = "--precision",
            paramLabel = "SD",
            description = "Run until every mean's interval is within this many standard deviations.")
    private @Nullable Double precision;

    @Option(
            names = "--ascents",
            paramLabel = "N",
            description = "Search for modes from at least this many independent starts, if the budget allows.")
    private @Nullable Long ascents;

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            description = "Stop after this time at the latest: seconds, or as in 5m or 2h.")
    private @Nullable Duration maxTime;

    void applyTo(Settings.Builder settings) {
        if (evaluations != null) {
            settings.evaluations(evaluations);
        }
        if (iterations != null) {
            settings.iterations(iterations);
        }
        if (precision != null) {
            settings.precision(precision);
        }
        if (ascents != null) {
            settings.ascents(ascents);
        }
        if (maxTime != null) {
            settings.maxTime(maxTime);
        }
    }
}
