package io.aee.cli.internal.terminal;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** Prints a run's results: estimates, modes, evidence and verdict. */
public final class ResultText {
    /** Up to so many parameters are all printed. Of more, only the first few are, since the list is cut in any case. */
    static final int MAX_PARAMETERS = 60;

    private static final int FIRST_PARAMETERS = 20;

    private ResultText() {}

    /** Prints all but the verdict. */
    public static void printEstimates(Result result, PrintWriter out) {
        out.println(Text.count(result.evaluations(), "evaluation") + ", "
                + Text.count(result.draws().size(), "replicate") + ", "
                + Text.count(result.levels().size(), "level") + ", seed " + result.seed());
        out.println();
        if (result.draws().stream().anyMatch(draws -> draws.size() > 0)) {
            printModes(result, out);
            printParameters(result, out);
            printEvidence(result, out);
            out.println("+/- is half the 95% Monte Carlo interval.");
            out.println();
        }
    }

    /** Prints the verdict that follows from some warnings, and then the warnings. */
    public static void printVerdict(List<Warning> warnings, PrintWriter out) {
        out.println("verdict: " + (warnings.stream().anyMatch(Warning::severe) ? "unreliable" : "ok"));
        for (Warning warning : warnings) {
            out.println("  " + (warning.severe() ? "problem" : "warning") + " [" + Text.oneLine(warning.code()) + "]: "
                    + Text.oneLine(warning.message()));
        }
    }

    private static void printParameters(Result result, PrintWriter out) {
        List<Result.Parameter> parameters = result.parameters();
        List<Double> peak = result.modes().size() == 1 ? result.modes().get(0).location() : List.of();
        TextTable table = new TextTable(
                "parameter",
                "mean",
                "+/-",
                "sd",
                "5%",
                "50%",
                "95%",
                "rhat",
                "ess_bulk",
                "ess_tail",
                peak.isEmpty() ? "" : "peak");
        int shown = parameters.size() > MAX_PARAMETERS ? FIRST_PARAMETERS : parameters.size();
        for (int i = 0; i < shown; i++) {
            Result.Parameter parameter = parameters.get(i);
            double scale = parameter.sd() / 10;
            // Heavy tails make the deviation no guide to how finely the quantiles should be shown.
            double quantileScale = Math.min(scale, Math.abs(parameter.q95() - parameter.q05()) / 10);
            table.add(
                    parameter.name(),
                    Text.toScale(
                            parameter.mean().value(),
                            Math.min(scale, parameter.mean().halfWidth())),
                    error(parameter.mean()),
                    Text.significant(parameter.sd(), 3),
                    Text.toScale(parameter.q05(), quantileScale),
                    Text.toScale(parameter.q50(), quantileScale),
                    Text.toScale(parameter.q95(), quantileScale),
                    Text.fixed(parameter.rhat(), 3),
                    Text.fixed(parameter.essBulk(), 0),
                    Text.fixed(parameter.essTail(), 0),
                    peak.isEmpty() ? "" : Text.toScale(peak.get(i), quantileScale));
        }
        table.print(out);
        if (parameters.size() > shown) {
            out.println("and " + Text.count(parameters.size() - shown) + " more in summary.json");
        }
        out.println();
    }

    /** With several modes, their own estimates come first: those over all of them may lie where there is no mass. */
    private static void printModes(Result result, PrintWriter out) {
        List<Result.Mode> modes = result.modes();
        if (modes.isEmpty()) {
            return;
        }
        if (modes.size() == 1) {
            out.println("1 mode, found by " + modes.get(0).foundBy() + " of "
                    + Text.count(result.draws().size(), "replicate"));
        } else {
            new ModeText(result).print(out);
        }
        if (result.masslessPeaks() > 0) {
            out.println(Text.count(result.masslessPeaks(), "more peak") + " with no measurable mass");
        }
        out.println();
        if (modes.size() > 1) {
            out.println("Over all modes" + (result.distinctModes().size() < modes.size() ? " and relabellings:" : ":"));
        }
    }

    private static void printEvidence(Result result, PrintWriter out) {
        Optional<Estimate> uniform = result.logEvidenceUnderUniformPrior();
        result.logEvidence()
                .ifPresent(evidence -> out.println("log evidence: " + withError(evidence)
                        + (uniform.isPresent() ? " (the plain integral of the density)" : "")));
        uniform.ifPresent(
                evidence -> out.println("log evidence under the uniform prior on the bounds: " + withError(evidence)));
    }

    private static String withError(Estimate estimate) {
        return Text.toScale(estimate.value(), estimate.halfWidth()) + " +/- " + error(estimate);
    }

    private static String error(Estimate estimate) {
        return Text.significant(estimate.halfWidth(), 2);
    }
}
