package io.aee.cli.internal.terminal;

import io.aee.core.Result;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Prints several modes, each with its weight and its own estimates. Relabellings are shown as one. */
final class ModeText {
    private static final int MAX_MODES = 20;

    /** The lighter modes get only their weights once there are so many rows of estimates. */
    private static final int MAX_ROWS = 2 * ResultText.MAX_PARAMETERS;

    /** Where the list of parameters is cut, each mode shows so many, to keep the modes on one screen. */
    private static final int FIRST_PARAMETERS = 6;

    private static final List<String> OF_PARAMETER = List.of("parameter", "peak", "mean", "sd", "5%", "50%", "95%");

    private final Result result;
    private final List<Result.Mode> all;
    private final List<Result.Mode> shown;
    private final int parameters;
    private final boolean relabelled;

    ModeText(Result result) {
        this.result = result;
        this.all = result.distinctModes();
        this.shown = all.subList(0, Math.min(MAX_MODES, all.size()));
        int count = result.parameters().size();
        this.parameters = count > ResultText.MAX_PARAMETERS ? FIRST_PARAMETERS : count;
        this.relabelled = all.size() < result.modes().size();
    }

    void print(PrintWriter out) {
        out.println(Text.count(all.size(), "mode")
                + (relabelled ? ", or " + Text.count(result.modes().size()) + " with every relabelling:" : ":"));
        List<String> headings = new ArrayList<>(List.of("mode", "weight", "+/-", "found by"));
        if (relabelled) {
            headings.add("relabellings");
        }
        int ofMode = headings.size();
        headings.addAll(OF_PARAMETER);
        TextTable table = new TextTable(headings.toArray(String[]::new));
        double[] errors =
                shown.stream().mapToDouble(mode -> mode.weight().halfWidth()).toArray();
        List<String> weights = Text.shares(
                shown.stream().mapToDouble(mode -> mode.weight().value()).toArray(), errors);
        List<String> halves = Text.shares(errors, errors);
        int inFull = Math.min(shown.size(), MAX_ROWS / Math.max(1, parameters));
        for (int i = 0; i < shown.size(); i++) {
            Result.Mode mode = shown.get(i);
            List<String> first = List.of(
                            (i + 1) + (i < inFull && isRough(mode) ? "*" : ""),
                            weights.get(i),
                            halves.get(i),
                            mode.foundBy() + " of " + result.draws().size(),
                            Text.count(mode.relabellings()))
                    .subList(0, ofMode);
            List<List<String>> rows = i < inFull && parameters > 0
                    ? IntStream.range(0, parameters)
                            .mapToObj(k -> cells(mode, k))
                            .toList()
                    : List.of(Collections.nCopies(OF_PARAMETER.size(), ""));
            for (int k = 0; k < rows.size(); k++) {
                List<String> row = new ArrayList<>(k == 0 ? first : Collections.nCopies(ofMode, ""));
                row.addAll(rows.get(k));
                table.add(row.toArray(String[]::new));
            }
        }
        table.print(out);
        printNotes(inFull, out);
    }

    private List<String> cells(Result.Mode mode, int quantity) {
        Result.ModeParameter parameter = mode.parameters().get(quantity);
        // The narrowest mode sets the digits of all, so that their points line up.
        double narrowest = shown.stream()
                .mapToDouble(other -> other.parameters().get(quantity).sd())
                .filter(sd -> sd > 0 && !Double.isNaN(parameter.sd()))
                .min()
                .orElse(Double.NaN);
        double scale = Text.resolutionInMode(
                narrowest, result.parameters().get(quantity).sd(), all.size());
        double[] values = {
            parameter.peak(),
            parameter.mean().value(),
            parameter.sd(),
            parameter.q05(),
            parameter.q50(),
            parameter.q95()
        };
        List<String> cells = new ArrayList<>(List.of(parameter.name()));
        cells.addAll(
                Text.column(values, Arrays.stream(values).map(value -> scale).toArray()));
        return cells;
    }

    private void printNotes(int inFull, PrintWriter out) {
        if (all.size() > shown.size()) {
            double rest = all.stream()
                    .skip(shown.size())
                    .mapToDouble(mode -> mode.weight().value())
                    .sum();
            out.println("and " + Text.count(all.size() - shown.size(), "more mode") + ", of weight "
                    + Text.significant(rest, 2) + " in all, in summary.json");
        }
        if (inFull < shown.size() || parameters < result.parameters().size()) {
            out.println("summary.json has the estimates that are left out here");
        }
        if (shown.stream().limit(inFull).anyMatch(ModeText::isRough)) {
            out.println(
                    "* its draws are hard to tell from other modes', so its estimates are rough; its weight allows for that");
        }
        if (shown.stream().limit(inFull).anyMatch(ModeText::lacksDraws)) {
            out.println("a mode with only a peak has under ten of the written draws, whose number --draws sets");
        }
    }

    private static boolean isRough(Result.Mode mode) {
        return mode.misplaced() > Text.MOST_MISPLACED && !lacksDraws(mode);
    }

    private static boolean lacksDraws(Result.Mode mode) {
        return mode.parameters().stream().allMatch(parameter -> Double.isNaN(parameter.q50()));
    }
}
