package io.aee.motif.internal.evidence;

import io.aee.core.Aee;
import io.aee.core.Estimate;
import io.aee.core.Plugins;
import io.aee.core.Settings;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Sites;
import java.util.Optional;

/**
 * The Bayes factor of one mode of a motif's posterior against no motif. The engine tempers the mode towards its
 * variational approximation (Surjanovic and others 2022) and bridges the levels, which measures what the variational bound
 * leaves out. The mode is part of the whole posterior, so this is still a lower bound on the whole Bayes factor.
 */
public final class LadderEvidence {
    /** The two ends lie up to about ten nats apart, so a few levels, evenly spaced in β, swap often. */
    private static final double[] TEMPERATURES = {1, 1.5, 3, Double.POSITIVE_INFINITY};

    /** These give an error of a few tenths of a nat, where the variational bound errs by several nats. */
    private static final int ITERATIONS = 150;

    private static final int REPLICATES = 4;

    /** Chains start at the mode's centre, and have nothing to tune. */
    private static final double WARM_UP = 0.1;

    private final Plugins plugins = Plugins.onClassPath();
    private final Settings settings;

    /** Prepares runs with this seed. */
    public LadderEvidence(long seed) {
        this.settings = Settings.builder()
                .seed(seed)
                .threads(1)
                .replicates(REPLICATES)
                .temperatures(TEMPERATURES)
                .iterations(ITERATIONS)
                .warmUp(WARM_UP)
                .build();
    }

    /**
     * Returns the log Bayes factor of the mode around a matrix and a rate, unless it has no probable site or the levels do
     * not overlap.
     *
     * @param centre the sites that are likelier than not under that matrix and rate
     */
    public Optional<Estimate> logBayesFactor(MotifModel model, double[] matrix, Rate rate, Sites centre) {
        if (centre.size() == 0) {
            return Optional.empty();
        }
        ModeTarget target = new ModeTarget(model, centre, new MeanField(model, matrix, rate));
        return Aee.of(target)
                .plugins(plugins)
                .kernel(new BirthDeath(target))
                .settings(settings)
                .sample()
                .logEvidence();
    }
}
