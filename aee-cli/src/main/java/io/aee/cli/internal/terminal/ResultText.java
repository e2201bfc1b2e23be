package io.aee.cli.internal.terminal;

import io.aee.api.Warning;
import io.aee.report.Fields;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.List;

/** Prints a run's results from its summary: modes, estimates, probabilities, evidence and verdict. */
public final class ResultText {
    private ResultText() {}

    /** Prints all but the verdict. */
    public static void printEstimates(Fields summary, Selection selection, PrintWriter out) {
        out.println(Text.count((long) summary.number("evaluations"), "evaluation") + ", "
                + Text.count(replicates(summary), "replicate") + ", "
                + Text.count(summary.objects("levels").size(), "level") + ", seed " + summary.text("seed"));
        out.println();
        if (summary.objects("parameters").stream().allMatch(own -> Double.isNaN(own.number("q50")))
                && !summary.has("log_evidence")) {
            return;
        }
        if (summary.object("settings").has("ascents") && !summary.has("search")) {
            out.println("--ascents had no effect: this run made no search for modes");
        }
        boolean cut = printModes(summary, selection, out);
        cut |= EstimatesText.print(summary, selection, out);
        cut |= ProbabilitiesText.print(summary, selection, out);
        printEvidence(summary, out);
        out.println("+/- is only the sampler's error: half a 95% Monte Carlo interval.");
        out.println("A parameter's 90% credible interval runs from the column 5% to the column 95%.");
        if (cut) {
            out.println("For what is left out, give aee summary the run's folder, and a name or --all.");
        }
        out.println();
    }

    /** Prints the verdict that follows from some warnings, and then the warnings. */
    public static void printVerdict(List<Warning> warnings, PrintWriter out) {
        out.println("verdict: " + (warnings.stream().anyMatch(Warning::severe) ? "unreliable" : "ok"));
        for (Warning warning : warnings) {
            out.println("  " + (warning.severe() ? "problem" : "warning") + " [" + Text.oneLine(warning.code()) + "]: "
                    + Text.oneLine(warning.message()));
        }
    }

    static long replicates(Fields summary) {
        return (long) summary.object("settings").number("replicates");
    }

    /** With several modes, their own estimates come first: those over all of them may lie where there is no mass. */
    private static boolean printModes(Fields summary, Selection selection, PrintWriter out) {
        List<Fields> modes = summary.objects("modes");
        if (modes.isEmpty()) {
            return false;
        }
        boolean cut = false;
        if (modes.size() == 1) {
            out.println("1 mode, found by " + modes.get(0).text("found_by") + " of "
                    + Text.count(replicates(summary), "replicate"));
        } else {
            cut = new ModeText(summary, selection).print(out);
        }
        if (summary.number("massless_peaks") > 0) {
            out.println(Text.count((long) summary.number("massless_peaks"), "more peak") + " with no measurable mass");
        }
        if (summary.has("search")) {
            out.println("search: " + Text.ascents(summary.object("search")));
        }
        out.println();
        if (modes.size() > 1) {
            out.println("Over all modes" + (summary.has("distinct_modes") ? " and relabellings:" : ":"));
        }
        return cut;
    }

    private static void printEvidence(Fields summary, PrintWriter out) {
        boolean uniform = summary.has("log_evidence_uniform_prior");
        if (summary.has("log_evidence")) {
            out.println("log evidence: " + withError(summary.object("log_evidence"))
                    + (uniform ? " (the plain integral of the density)" : ""));
            if (summary.object("settings").has("evidence_note")) {
                out.println(Text.oneLine(summary.object("settings").text("evidence_note"))
                        .replace(". ", ".\n"));
            }
        }
        if (uniform) {
            out.println("log evidence under the uniform prior on the bounds: "
                    + withError(summary.object("log_evidence_uniform_prior")));
        }
    }

    private static String withError(Fields evidence) {
        double error = (evidence.number("high") - evidence.number("low")) / 2;
        return Text.toScale(evidence.number("estimate"), error) + " +/- " + Text.significant(error, 2);
    }
}
