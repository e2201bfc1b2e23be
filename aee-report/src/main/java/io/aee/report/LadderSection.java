package io.aee.report;

import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The levels: their energies with the rings, how the rings moved, and how often moves were accepted. */
final class LadderSection {
    private static final int MOST_LEVELS = 12;
    private static final int MOST_BOUNDS = 20;
    private static final int MOST_TIMES = 60;

    /** Every histogram leaves out a thin tail. A larger share than this is mentioned. */
    private static final double NOTABLE_SHARE = 0.01;

    private final List<Fields> levels;
    private final List<Fields> details;

    /** Whether the levels exchange their current states, instead of jumping into histories. */
    private final boolean exact;

    LadderSection(Fields summary, Fields details) {
        this.levels = summary.objects("levels");
        this.details = details.objects("levels");
        this.exact = levels.stream().anyMatch(level -> level.has("swap_acceptance"));
    }

    void addTo(Page page) {
        if (levels.isEmpty()) {
            return;
        }
        page.section("Ladder");
        page.paragraph(
                levels.size() == 1
                        ? "This run has a single level, and so no rings and no equi-energy jumps."
                        : exact
                                ? "Hot levels roam freely. Neighbours swap their states, and so do any two levels whose energies share a ring. Level 1 gives the draws."
                                : "Hot levels roam freely. Each colder level jumps to states that the next hotter one has"
                                        + " visited, within a ring of like energy. Level 1 gives the draws.");
        List<Plot> histograms = new ArrayList<>();
        List<Plot> bounds = new ArrayList<>();
        for (int level : Picks.evenly(Math.min(levels.size(), details.size()), MOST_LEVELS)) {
            if (details.get(level).has("energy_histogram")) {
                histograms.add(energies(level));
            }
            if (!exact) {
                boundsOverTime(level).ifPresent(bounds::add);
            }
        }
        String thinning = levels.size() > MOST_LEVELS ? " " + MOST_LEVELS + " of the levels are shown." : "";
        if (!histograms.isEmpty()) {
            page.heading("Energies and rings")
                    .figure(
                            "Energy is the log density, less that of the reference if there is one. "
                                    + (exact ? "Swaps" : "Jumps")
                                    + " need the colder level's energies to overlap the level's own." + thinning,
                            3,
                            histograms);
        }
        if (!bounds.isEmpty()) {
            page.heading("Ring bounds over time")
                    .figure("In the first replicate. Adaptive bounds should settle.".concat(thinning), 3, bounds);
        }
        page.heading("Acceptance by level");
        if (levels.size() > 1 && levels.get(0).has("local_acceptance")) {
            page.figure(
                    exact
                            ? "Where swaps are seldom accepted, two levels are too far apart."
                            : "Where jumps are seldom accepted, the next level is too hot.",
                    2,
                    List.of(acceptance()));
        }
        page.table(table());
    }

    private String title(int level) {
        return "Level " + (level + 1) + ", T = "
                + NumberText.significant(levels.get(level).number("temperature"), 3);
    }

    private Plot energies(int level) {
        Plot plot = new Plot(
                        title(level), Axis.of("energy"), Axis.height().range(level > 0 ? Double.NaN : 0, Double.NaN))
                .height(170);
        histogram(details.get(level), 1)
                .ifPresent(bars -> plot.add(bars.colour(4).label("this level's energies")));
        if (level > 0) {
            histogram(details.get(level - 1), -0.4)
                    .ifPresent(bars -> plot.add(bars.colour(1).label("the next colder level's, drawn downwards")));
        }
        // An exact ladder has one set of rings for all its levels, most of which lie far from any one level's energies.
        double[] bounds = levels.get(exact ? levels.size() - 1 : level).numbers("ring_bounds");
        double[] shown = Arrays.stream(bounds)
                .filter(bound -> !exact || spans(level, bound) || spans(Math.max(0, level - 1), bound))
                .toArray();
        Fields own = details.get(level).object("energy_histogram");
        double hidden = own.number("below")
                / (own.number("below") + Arrays.stream(own.numbers("counts")).sum());
        if (hidden > NOTABLE_SHARE) {
            plot.note(NumberText.significant(100 * hidden, 2).concat("% lie lower"));
        } else if (!exact && bounds.length > 0) {
            plot.note(NumberText.count(bounds.length + 1, "ring"));
        }
        if (shown.length > 0) {
            plot.add(Mark.verticalRules(someOf(shown)).dash(2).label("bounds between rings"));
        }
        return plot;
    }

    private boolean spans(int level, double energy) {
        Fields histogram = details.get(level).object("energy_histogram");
        return histogram.number("low") <= energy && energy <= histogram.number("high");
    }

    /** Returns bars whose tallest has the given height. */
    private static Optional<Mark> histogram(Fields level, double height) {
        Fields histogram = level.object("energy_histogram");
        double[] heights = histogram.numbers("counts");
        double tallest = 0;
        for (double count : heights) {
            tallest = Math.max(tallest, count);
        }
        double low = histogram.number("low");
        double width = (histogram.number("high") - low) / heights.length;
        double[] centres = new double[heights.length];
        for (int bin = 0; bin < heights.length; bin++) {
            centres[bin] = low + (bin + 0.5) * width;
            heights[bin] *= height / tallest;
        }
        return tallest > 0 ? Optional.of(Mark.bars(centres, heights, width)) : Optional.empty();
    }

    private static double[] someOf(double[] bounds) {
        int[] picks = Picks.evenly(bounds.length, MOST_BOUNDS);
        double[] some = new double[picks.length];
        for (int i = 0; i < picks.length; i++) {
            some[i] = bounds[picks[i]];
        }
        return some;
    }

    private Optional<Plot> boundsOverTime(int level) {
        List<Fields> history = details.get(level).objects("rings");
        int[] times = Picks.evenly(history.size(), MOST_TIMES);
        double[] iterations = new double[times.length];
        List<double[]> lines = new ArrayList<>();
        for (int time = 0; time < times.length; time++) {
            iterations[time] = history.get(times[time]).number("iteration");
            double[] bounds = someOf(history.get(times[time]).numbers("bounds"));
            for (int i = 0; i < bounds.length; i++) {
                if (i == lines.size()) {
                    lines.add(new double[times.length]);
                    Arrays.fill(lines.get(i), Double.NaN);
                }
                lines.get(i)[time] = bounds[i];
            }
        }
        Plot plot = new Plot(title(level), Axis.of("iteration").log(), Axis.of("energy")).height(190);
        for (double[] line : lines) {
            plot.add(times.length > 1 ? Mark.line(iterations, line).size(1.3) : Mark.points(iterations, line));
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(plot);
    }

    private Plot acceptance() {
        Axis across = Axis.of("level").whole().range(0.5, levels.size() + 0.5);
        double[] places = Picks.places(levels.size(), 0);
        double[] local = Fields.column(levels, "local_acceptance");
        double[] jumps = Fields.column(levels, "jump_acceptance");
        Plot plot = new Plot("", across, Axis.of("share accepted").range(-0.03, 1.03))
                .height(220)
                .add(Mark.line(places, local))
                .add(Mark.points(places, local).label("local moves of the kernel"))
                .add(Mark.line(places, jumps).colour(3).dash(1))
                .add(Mark.points(places, jumps)
                        .colour(3)
                        .shape(1)
                        .label(exact ? "equi-energy exchanges" : "equi-energy jumps"));
        double[] swaps = Fields.column(levels, "swap_acceptance");
        return exact
                ? plot.add(Mark.line(places, swaps).colour(1).dash(2))
                        .add(Mark.points(places, swaps).colour(1).shape(2).label("swaps with the next colder level"))
                : plot;
    }

    private Table table() {
        Columns<Integer> columns = new Columns<>(
                        IntStream.range(0, levels.size()).boxed().toList())
                .words("level", i -> Integer.toString(i + 1))
                .numbers("temperature", i -> number(i, "temperature"), i -> number(i, "temperature") / 10)
                .words("kernel", i -> levels.get(i).name("kernel"))
                .cells("evaluations", i -> NumberText.count(number(i, "evaluations")))
                .cells("moves accepted", i -> NumberText.percentInColumn(number(i, "local_acceptance")));
        if (levels.size() > 1) {
            String moves = exact ? "exchanges" : "jumps";
            columns.cells(moves + " tried", i -> NumberText.count(number(i, "jump_attempts")))
                    .cells(moves + " accepted", i -> NumberText.percentInColumn(number(i, "jump_acceptance")));
        }
        if (exact) {
            columns.cells("swaps accepted", i -> NumberText.percentInColumn(number(i, "swap_acceptance")));
        }
        return columns.table();
    }

    private double number(int level, String name) {
        return levels.get(level).number(name);
    }
}
