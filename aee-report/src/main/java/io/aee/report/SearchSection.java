package io.aee.report;

import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import java.util.List;

/** How hard the run looked for modes: what its ascents rule out, and the modes found against the ascents made. */
final class SearchSection {
    /** With more modes than this, each step of the curve stands for several. */
    private static final int MOST_STEPS = 1000;

    private SearchSection() {}

    static void addTo(Page page, Fields summary) {
        if (!summary.has("search")) {
            return;
        }
        Fields search = summary.object("search");
        page.section("Search")
                .paragraph("The run made " + Text.ascents(search) + "."
                        + (search.number("unseen") > 0
                                ? " About " + NumberText.significant(100 * search.number("unseen"), 2)
                                        + "% of further ascents would reach a new peak."
                                : ""));
        double[] firstHits = search.numbers("first_hits");
        if (firstHits.length > 0) {
            page.figure(
                    "An ascent climbs from a random start to a peak. While this curve still rises, --ascents may find more."
                            + " It counts peaks with no mass, and not those that the run found in other ways. A narrow"
                            + " mode that no slope leads to stays invisible.",
                    2,
                    List.of(curve(firstHits, search.number("ascents"))));
        }
    }

    private static Plot curve(double[] firstHits, double ascents) {
        int steps = Math.min(MOST_STEPS, firstHits.length);
        double[] made = new double[2 * steps + 2];
        double[] found = new double[made.length];
        for (int step = 1; step <= steps; step++) {
            int count = (int) ((long) step * firstHits.length / steps);
            made[2 * step - 1] = firstHits[count - 1];
            made[2 * step] = firstHits[count - 1];
            found[2 * step] = count;
            found[2 * step + 1] = count;
        }
        made[made.length - 1] = ascents;
        return new Plot(
                        "",
                        Axis.of("ascents made").whole(),
                        Axis.of("modes found").whole().range(0, 1.1 * firstHits.length + 0.1))
                .height(200)
                .add(Mark.line(made, found));
    }
}
