package io.aee.report;

import io.aee.report.page.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The table of each mode's own estimates. */
final class ModeEstimates {
    private static final int MOST_ROWS = 1000;

    /** Of very many parameters, so few are shown that several modes have room. */
    private static final int MOST_PARAMETERS = 200;

    private static final String ROUGH = "*";

    /** With more parameters the rows go by parameter, or those above the table's fold would all be of the first mode. */
    private static final int MOST_BY_MODE = 19;

    private ModeEstimates() {}

    /** One quantity within the mode with this number. */
    private record Row(String mode, String name, double peak, Fields estimates, double resolution) {}

    /** Adds the table for the modes that are shown, of so many with every relabelling. */
    static void addTo(Page page, List<Fields> modes, int allModes, List<Fields> allParameters) {
        List<Fields> parameters = Picks.first(allParameters, MOST_PARAMETERS);
        if (parameters.isEmpty()) {
            return;
        }
        List<Fields> shown = Picks.first(modes, MOST_ROWS / parameters.size());
        List<Row> rows = new ArrayList<>();
        for (int mode = 0; mode < shown.size(); mode++) {
            addRows(rows, mode + 1, shown.get(mode), parameters, modes.size());
        }
        if (parameters.size() > MOST_BY_MODE) {
            List<String> names =
                    parameters.stream().map(own -> own.name("name")).toList();
            rows.sort(Comparator.comparingInt(row -> names.indexOf(row.name())));
        }
        // A single mode's estimates are the overall ones, and a folder of the first release has only the peaks.
        boolean estimated =
                allModes > 1 && rows.stream().anyMatch(row -> row.estimates().has("q50"));
        rows.removeIf(row -> !estimated && Double.isNaN(row.peak()));
        Columns<Row> columns = new Columns<>(rows)
                .words("mode", Row::mode)
                .words("parameter", Row::name)
                .numbers("peak", Row::peak, Row::resolution);
        if (estimated) {
            columns.estimates("mean", Row::estimates, "mean")
                    .numbers("sd", row -> row.estimates().number("sd"), Row::resolution)
                    .numbers("5%", row -> row.estimates().number("q05"), Row::resolution)
                    .numbers("median", row -> row.estimates().number("q50"), Row::resolution)
                    .numbers("95%", row -> row.estimates().number("q95"), Row::resolution);
        }
        page.heading(estimated ? "Estimates within each mode" : "Peaks").table(columns.table());
        page.caption("The peak is where the search places the top of the mode."
                + (estimated
                        ? " The rest is from the written draws that lie in the mode, if there are ten or more."
                                + " The interval is the sampler's error of the mean."
                        : "")
                + (estimated && rows.stream().anyMatch(row -> row.mode().endsWith(ROUGH))
                        ? " * marks a mode whose draws are hard to tell from other modes', so that its estimates are rough."
                        : "")
                + (shown.size() < modes.size() || parameters.size() < allParameters.size()
                        ? " These are the first " + NumberText.count(parameters.size(), "parameter")
                                + " of the heaviest " + NumberText.count(shown.size(), "mode")
                                + "; summary.json has more."
                        : ""));
    }

    private static void addRows(List<Row> rows, int number, Fields mode, List<Fields> parameters, int modes) {
        double[] peak = mode.numbers("location");
        String label = number + (mode.number("misplaced") > Text.MOST_MISPLACED ? ROUGH : "");
        List<Fields> own = mode.objects("parameters");
        for (int i = 0; i < Math.min(peak.length, parameters.size()); i++) {
            Fields estimates = i < own.size() ? own.get(i) : Fields.NONE;
            double resolution = Text.resolutionInMode(
                    estimates.number("sd"), parameters.get(i).number("sd"), modes);
            rows.add(new Row(label, parameters.get(i).name("name"), peak[i], estimates, resolution));
        }
    }
}
