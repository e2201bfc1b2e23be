package io.aee.report;

import io.aee.report.page.Page;
import io.aee.report.page.Table;
import java.util.List;

/** The table of estimates, and the evidence. */
final class EstimatesSection {
    private static final int MOST_ROWS = 1000;

    /** The verdict's limits, beyond which the table draws the eye to a row. */
    private static final double HIGH_RHAT = 1.01;

    private static final double LOW_ESS = 400;

    private EstimatesSection() {}

    static void addTo(Page page, Fields summary) {
        List<Fields> parameters = summary.objects("parameters");
        page.section("Estimates");
        if (parameters.isEmpty()
                || !(parameters.get(0).has("mean") || parameters.get(0).has("q50"))) {
            page.paragraph("There are none yet: estimates begin when warm-up is over.");
            return;
        }
        if (summary.has("motifs")) {
            page.paragraph("From here on, the report shows how the sampler fared on the first motif.");
        }
        Table table = new Table(
                "parameter",
                "mean",
                "95% interval of the mean",
                "sd",
                "5%",
                "median",
                "95%",
                "R-hat",
                "bulk ESS",
                "tail ESS");
        for (Fields parameter : Picks.first(parameters, MOST_ROWS)) {
            addRow(table, parameter);
        }
        page.table(table);
        if (parameters.size() > MOST_ROWS) {
            page.paragraph("These are the first " + Numbers.count(MOST_ROWS) + " of "
                    + Numbers.count(parameters.size(), "parameter") + "; summary.json has them all.");
        }
        if (summary.has("log_evidence")) {
            Fields evidence = summary.object("log_evidence");
            double low = evidence.number("low");
            double high = evidence.number("high");
            page.paragraph("Log evidence: " + Numbers.within(evidence.number("estimate"), (high - low) / 2)
                    + " (95% interval " + Numbers.interval(low, high) + ").");
        }
        page.caption("The interval is the sampler's own error, and shrinks as a run gets longer. The sd and the"
                + " quantiles describe the distribution, and do not. R-hat near 1 means that the replicates agree; ESS"
                + " is the number of independent draws that the saved ones are worth.");
    }

    private static void addRow(Table table, Fields parameter) {
        double low = parameter.number("mean_low");
        double high = parameter.number("mean_high");
        double resolution = (parameter.number("q95") - parameter.number("q05")) / 10;
        table.row(
                        parameter.name("name").concat(parameter.has("period") ? " (circular)" : ""),
                        Numbers.within(parameter.number("mean"), (high - low) / 2),
                        Numbers.interval(low, high),
                        Numbers.within(parameter.number("sd"), parameter.number("sd") / 10),
                        Numbers.within(parameter.number("q05"), resolution),
                        Numbers.within(parameter.number("q50"), resolution),
                        Numbers.within(parameter.number("q95"), resolution),
                        Numbers.decimals(parameter.number("rhat"), 3),
                        Numbers.count(parameter.number("ess_bulk")),
                        Numbers.count(parameter.number("ess_tail")))
                .flagIf(parameter.number("rhat") > HIGH_RHAT, 7)
                .flagIf(parameter.number("ess_bulk") < LOW_ESS, 8)
                .flagIf(parameter.number("ess_tail") < LOW_ESS, 9);
    }
}
