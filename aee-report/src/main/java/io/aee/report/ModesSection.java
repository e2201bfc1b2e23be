package io.aee.report;

import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each mode's weight, over all replicates and in each. */
final class ModesSection {
    private static final int MOST_MODES = 400;
    private static final int MOST_REPLICATES = 8;
    private static final int MOST_COORDINATES = 9;

    /** With more modes than this, the points are drawn small. */
    private static final int CROWD = 40;

    /** The width of a mode's bar, across which its replicates stand. */
    private static final double BAR = 0.74;

    private ModesSection() {}

    static void addTo(Page page, Fields summary) {
        List<Fields> all = summary.objects("modes");
        if (all.isEmpty() || !all.get(0).has("weight")) {
            return;
        }
        List<Fields> modes = Picks.first(all, MOST_MODES);
        int replicates = modes.get(0).numbers("weight_by_replicate").length;
        page.section("Modes");
        page.paragraph("The run found " + Numbers.count(all.size(), "mode")
                + (all.size() > MOST_MODES ? ", of which the heaviest " + MOST_MODES + " are shown." : "."));
        if (modes.size() > 1) {
            page.figure(
                    "The share of the probability in each mode, heaviest first. Replicates that agree stand level with"
                            + " each other"
                            + (replicates > MOST_REPLICATES ? "; the first " + MOST_REPLICATES + " are shown." : "."),
                    modes.size() > 4 ? 1 : 2,
                    List.of(weights(modes, Math.min(replicates, MOST_REPLICATES))));
        }
        page.table(table(modes, summary.objects("parameters"), replicates));
        if (summary.number("massless_peaks") > 0) {
            page.paragraph("It also found " + Numbers.count((int) summary.number("massless_peaks"), "peak")
                    + " with no measurable mass.");
        }
        page.caption(
                "A mode that few replicates found on their own was hard to find, and there may be others like it.");
    }

    private static Plot weights(List<Fields> modes, int replicates) {
        int count = modes.size();
        double[] places = Picks.places(count, 0);
        Axis across = Axis.of("mode").whole().range(0.5, count + 0.5);
        Plot plot = new Plot("", across, Axis.of("weight").range(0, Double.NaN)).height(300);
        plot.add(Mark.bars(places, Fields.column(modes, "weight"), count > CROWD ? 1 : BAR)
                .colour(Mark.GREY)
                .opacity(0.25)
                .label("all replicates"));
        double[][] weights = new double[replicates][count];
        for (int mode = 0; mode < count; mode++) {
            double[] byReplicate = Arrays.copyOf(modes.get(mode).numbers("weight_by_replicate"), replicates);
            for (int replicate = 0; replicate < replicates; replicate++) {
                weights[replicate][mode] = byReplicate[replicate];
            }
        }
        for (int replicate = 0; replicate < replicates; replicate++) {
            double shift = BAR * ((replicate + 0.5) / replicates - 0.5);
            plot.add(Mark.points(Picks.places(count, shift), weights[replicate])
                    .colour(replicate)
                    .shape(replicate)
                    .size(count > CROWD ? 1.5 : 3)
                    .label("replicate " + (replicate + 1)));
        }
        return plot.add(Mark.intervals(places, Fields.column(modes, "weight_low"), Fields.column(modes, "weight_high"))
                .colour(Mark.INK)
                .size(count > CROWD ? 0.5 : 1.5)
                .label("95% interval"));
    }

    private static Table table(List<Fields> modes, List<Fields> allParameters, int replicates) {
        List<Fields> parameters = Picks.first(allParameters, MOST_COORDINATES);
        List<String> headings = new ArrayList<>(List.of("mode", "weight", "95% interval", "found by"));
        for (Fields parameter : parameters) {
            headings.add((headings.size() == 4 ? "peak at " : "").concat(parameter.name("name")));
        }
        Table table = new Table(headings);
        for (int i = 0; i < modes.size(); i++) {
            Fields mode = modes.get(i);
            double low = mode.number("weight_low");
            double high = mode.number("weight_high");
            List<String> cells = new ArrayList<>(List.of(
                    Integer.toString(i + 1),
                    Numbers.within(mode.number("weight"), (high - low) / 2),
                    Numbers.interval(low, high),
                    Numbers.count(mode.number("found_by")) + " of " + replicates));
            double[] location = mode.numbers("location");
            for (int k = 0; k < Math.min(location.length, parameters.size()); k++) {
                Fields parameter = parameters.get(k);
                cells.add(Numbers.within(location[k], (parameter.number("q95") - parameter.number("q05")) / 10));
            }
            table.row(cells).flagIf(replicates > 1 && mode.number("found_by") <= 1, 3);
        }
        return table;
    }
}
