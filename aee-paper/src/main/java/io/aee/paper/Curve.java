package io.aee.paper;

import io.aee.core.Estimate;
import io.aee.report.page.Mark;
import io.aee.report.page.Plot;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Draws means with their intervals. */
final class Curve {
    private Curve() {}

    /** Adds a line through the means, in a band. The style picks both the colour and the dash. */
    static void add(Plot plot, double[] x, List<Measurements> measurements, int style, String label) {
        List<Estimate> means = measurements.stream().map(Measurements::mean).toList();
        plot.add(Mark.band(x, column(means, Estimate::low), column(means, Estimate::high))
                .colour(style));
        plot.add(Mark.line(x, column(means, Estimate::value))
                .colour(style)
                .dash(style)
                .label(label));
    }

    private static double[] column(List<Estimate> estimates, ToDoubleFunction<Estimate> part) {
        return estimates.stream().mapToDouble(part).toArray();
    }
}
