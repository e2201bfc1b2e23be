package io.aee.paper;

import io.aee.report.page.Page;
import java.util.List;

/** An experiment that has been run. */
interface Experiment {
    String title();

    /** Returns what was run, with every choice that the paper leaves open. */
    String method();

    List<Claim> claims();

    /** Adds the figures, and the tables of measurements. */
    void illustrate(Page page);
}
