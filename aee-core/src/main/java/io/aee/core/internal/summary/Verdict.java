package io.aee.core.internal.summary;

import com.google.errorprone.annotations.FormatMethod;
import io.aee.api.Warning;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the reasons not to trust a run. docs/diagnostics.md explains each code. */
final class Verdict {
    private static final double HIGHEST_RHAT = 1.05;
    private static final double FEWEST_EFFECTIVE_DRAWS = 200;
    private static final double LOWEST_JUMP_ACCEPTANCE = 0.01;
    /** With fewer attempts than this, none need be accepted even on a healthy ladder. */
    private static final int FEWEST_JUMPS = 50;
    /** A mode lighter than this moves no estimate much, whatever is wrong with it. */
    private static final double NOTABLE_WEIGHT = 0.01;
    /** No proper posterior is this wide, but a tuned random walk on a flat one soon is. */
    private static final double ABSURD_SPREAD = 1e50;

    private static final int NAMES_SHOWN = 5;
    private static final String MORE = "Run again with more --evaluations.";

    private final List<Warning> warnings = new ArrayList<>();

    List<Warning> warnings() {
        return warnings;
    }

    void checkParameters(List<ParameterSummary> parameters, List<KeptDraws> draws) {
        if (draws.size() == 1) {
            severe(
                    "single-replicate",
                    "With one replicate a missed mode or a wrong weight goes unnoticed, and the intervals may be far too narrow. Use --replicates 4 or more.");
        }
        named(parameters, p -> p.q95() - p.q05() > ABSURD_SPREAD)
                .ifPresent(names -> severe(
                        "improper",
                        "The target looks improper: " + names
                                + " drifted without limit. Give it a proper prior, or --bounds."));
        named(parameters, ParameterSummary::stuck)
                .ifPresent(names -> warnings.add(new Warning(
                        "never-moved",
                        names
                                + " never moved. Unless that is so in the model, check that the kernel changes it and that the density is finite around it.",
                        parameters.stream().allMatch(ParameterSummary::stuck) || !discrete(parameters, draws))));
        named(parameters, p -> !Double.isFinite(p.mean().value()))
                .ifPresent(
                        names -> severe(
                                "not-finite",
                                names
                                        + " took values that are not finite, so there is no mean. Check how the target computes it."));
        Optional<String> apart = named(parameters, p -> p.rhat() > HIGHEST_RHAT);
        Optional<String> scarce = named(parameters, p -> p.essBulk() < FEWEST_EFFECTIVE_DRAWS);
        if (apart.isPresent()) {
            severe(
                    "replicates-disagree",
                    "The replicates disagree on " + apart.get() + " (R-hat above " + HIGHEST_RHAT + "). " + MORE);
        } else if (logDensityRhat(draws) > HIGHEST_RHAT) {
            severe(
                    "replicates-disagree",
                    "The replicates disagree on the log density (R-hat above " + HIGHEST_RHAT + "). " + MORE);
        } else if (scarce.isPresent()) {
            severe(
                    "too-few-draws",
                    format(
                            "There are fewer than %.0f effective draws of %s. %s",
                            FEWEST_EFFECTIVE_DRAWS, scarce.get(), MORE));
        }
        named(parameters, p -> p.tailIndex() < 1.6)
                .ifPresent(names -> warnings.add(new Warning(
                        "heavy-tails",
                        "The tails of " + names
                                + " are so heavy that the mean and sd may not exist. Go by the quantiles.",
                        false)));
    }

    /** A quantity of a discrete target, such as an indicator, may well be certain. */
    private static boolean discrete(List<ParameterSummary> parameters, List<KeptDraws> draws) {
        return IntStream.range(0, parameters.size())
                .allMatch(i -> Arrays.stream(draws.get(0).column(i)).allMatch(value -> value == Math.rint(value)));
    }

    private static double logDensityRhat(List<KeptDraws> draws) {
        // Rounded, because a flat density still varies in its last digits.
        return Convergence.of(draws.stream()
                        .map(own -> IntStream.range(0, own.size())
                                .mapToDouble(i -> Math.rint(1e6 * own.logDensity(i)))
                                .toArray())
                        .toArray(double[][]::new))
                .rhat();
    }

    void checkModes(List<Modes.Summary> modes, int replicates) {
        List<Modes.Summary> lone = modes.stream()
                .filter(mode -> mode.foundBy() < Math.min(2, replicates))
                .toList();
        double loneWeight =
                lone.stream().mapToDouble(mode -> mode.weight().value()).sum();
        if (loneWeight > NOTABLE_WEIGHT) {
            severe(
                    "mode-found-once",
                    format(
                            "%d of the modes, with %.1f%% of the mass, turned up in only one replicate, so others like them may have been missed. %s Or narrow the search with --bounds.",
                            lone.size(), 100 * loneWeight, MORE));
        }
        double shunned = modes.stream()
                .filter(mode -> Collections.min(mode.weightByReplicate()) == 0)
                .mapToDouble(mode -> Math.max(mode.expected(), mode.weight().value()))
                .max()
                .orElse(0);
        if (shunned > NOTABLE_WEIGHT) {
            severe(
                    "replicates-disagree",
                    format(
                            "A replicate never visited a mode that holds about %.1f%% of the mass. %s",
                            100 * shunned, MORE));
        }
    }

    void checkLevels(List<Result.Level> levels) {
        for (int k = 0; k < levels.size(); k++) {
            Result.Level level = levels.get(k);
            if (level.jumpAttempts() >= FEWEST_JUMPS && level.jumpAcceptance() < LOWEST_JUMP_ACCEPTANCE) {
                severe(
                        "jumps-starve",
                        format(
                                "Only %.2f%% of the jumps on level %d (temperature %.4g) were accepted, so it is cut off from the hotter levels. Use more --levels, closer --temperatures, or rings that adapt.",
                                100 * level.jumpAcceptance(), k + 1, level.temperature()));
                return;
            }
        }
    }

    private void severe(String code, String message) {
        warnings.add(new Warning(code, message, true));
    }

    private static Optional<String> named(List<ParameterSummary> parameters, Predicate<ParameterSummary> test) {
        List<String> names =
                parameters.stream().filter(test).map(ParameterSummary::name).toList();
        String rest = names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size()))) + rest);
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
