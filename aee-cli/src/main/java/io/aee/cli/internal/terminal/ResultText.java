package io.aee.cli.internal.terminal;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints a run's results: estimates, modes, evidence and verdict. */
public final class ResultText {
    private static final int MAX_PARAMETERS = 60;
    private static final int MAX_MODES = 20;
    private static final int MAX_COORDINATES = 6;

    private ResultText() {}

    /** Prints all but the verdict. */
    public static void printEstimates(Result result, PrintWriter out) {
        out.println(Text.count(result.evaluations(), "evaluation") + ", "
                + Text.count(result.draws().size(), "replicate") + ", "
                + Text.count(result.levels().size(), "level") + ", seed " + result.seed());
        out.println();
        if (result.draws().stream().anyMatch(draws -> draws.size() > 0)) {
            printParameters(result.parameters(), out);
            printModes(result, out);
            result.logEvidence()
                    .ifPresent(evidence -> out.println("log evidence: "
                            + Text.toScale(evidence.value(), evidence.halfWidth()) + " +/- " + error(evidence)));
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

    private static void printParameters(List<Result.Parameter> parameters, PrintWriter out) {
        TextTable table =
                new TextTable("parameter", "mean", "+/-", "sd", "5%", "50%", "95%", "rhat", "ess_bulk", "ess_tail");
        for (Result.Parameter parameter : parameters.subList(0, Math.min(MAX_PARAMETERS, parameters.size()))) {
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
                    Text.fixed(parameter.essTail(), 0));
        }
        printCut(table, parameters.size() - MAX_PARAMETERS, out);
    }

    private static void printModes(Result result, PrintWriter out) {
        List<Result.Mode> modes = result.modes();
        if (modes.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(Text.count(modes.size(), "mode"), "weight", "+/-", "found by", "location");
        for (int i = 0; i < Math.min(MAX_MODES, modes.size()); i++) {
            Result.Mode mode = modes.get(i);
            table.add(
                    Integer.toString(i + 1),
                    Text.significant(mode.weight().value(), 3),
                    error(mode.weight()),
                    mode.foundBy() + " of " + result.draws().size(),
                    location(mode.location(), result.parameters()));
        }
        printCut(table, modes.size() - MAX_MODES, out);
        if (result.masslessPeaks() > 0) {
            out.println(Text.count(result.masslessPeaks(), "more peak") + " with no measurable mass");
            out.println();
        }
    }

    private static String location(List<Double> location, List<Result.Parameter> parameters) {
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < Math.min(MAX_COORDINATES, location.size()); i++) {
            shown.add(Text.toScale(location.get(i), parameters.get(i).sd() / 10));
        }
        return "(" + String.join(", ", shown) + (location.size() > MAX_COORDINATES ? ", ...)" : ")");
    }

    private static void printCut(TextTable table, int leftOut, PrintWriter out) {
        table.print(out);
        if (leftOut > 0) {
            out.println("and " + Text.count(leftOut) + " more in summary.json");
        }
        out.println();
    }

    private static String error(Estimate estimate) {
        return Text.significant(estimate.halfWidth(), 2);
    }
}
