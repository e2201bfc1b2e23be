package io.aee.motif.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.core.Aee;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.ColumnPrior;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.Enumeration;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.SiteModel;
import io.aee.motif.internal.model.Sites;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two rival motifs, GATC and CCA, at several widths, in data so small that every state can be listed. */
class LadderEvidenceTest {
    private static final Sequences SEQUENCES = Sequences.of("GATCCA", "CCAGATC", "TGATCAT");
    private static final Rate RATE = new Rate(0.3, 0.7);

    private static MotifModel model(SiteModel sites, int width, boolean palindrome) {
        Dna dna = new Dna(SEQUENCES, Background.of(SEQUENCES, at -> 0.25), true);
        MatrixPrior prior = new MatrixPrior(new ColumnPrior(0.5, 0.3, 0.5, 0.5), false);
        return new Models(dna, sites, new Priors(2, 3, prior)).of(width, palindrome);
    }

    private static Sites forward(MotifModel model, int... starts) {
        return model.sites(
                IntStream.of(starts).map(start -> Sites.code(start, false)).toArray());
    }

    private static ModeTarget mode(MotifModel model, Sites centre) {
        return new ModeTarget(
                model, centre, new MeanField(model, centre.counts().mean(0.5), RATE));
    }

    private static double sum(List<Sites> states, ToDoubleFunction<Sites> logTerm) {
        return states.stream().mapToDouble(logTerm).map(Math::exp).sum();
    }

    @ParameterizedTest
    @CsvSource({
        "ANY, 4, false, 0, 10, 16",
        "ANY, 3, false, 0, 10, 16",
        "ANY, 3, false, 3, 7, 18",
        "ZOOPS, 4, true, 0, 10, 16",
        "ZOOPS, 3, false, 3, 7, 18"
    })
    void theLadderGivesEachRivalAndWidthItsEnumeratedEvidence(
            SiteModel sites, int width, boolean palindrome, int first, int second, int third) {
        MotifModel model = model(sites, width, palindrome);
        Sites centre = forward(model, first, second, third);
        ModeTarget mode = mode(model, centre);
        List<Sites> all = Enumeration.all(model);
        double exact = Math.log(sum(all, mode::logDensity));

        Estimate estimate = new LadderEvidence(1)
                .logBayesFactor(model, centre.counts().mean(0.5), RATE, centre)
                .orElseThrow();

        assertThat(sum(all, mode.approximation()::logDensity)).isCloseTo(1, within(1e-9));
        assertThat(estimate.halfWidth()).isLessThan(0.5);
        assertThat(estimate.value()).isCloseTo(exact, within(2 * estimate.halfWidth()));
        assertThat(exact).isStrictlyBetween(model.logPosterior(centre), Math.log(sum(all, model::logPosterior)));
    }

    /** One level, so that no exact draw from the approximation can hide a wrong Hastings ratio. */
    @ParameterizedTest
    @CsvSource({"ANY", "ZOOPS"})
    void birthAndDeathAloneSampleTheMode(SiteModel sites) {
        MotifModel model = model(sites, 3, false);
        ModeTarget mode = mode(model, forward(model, 3, 7, 18));
        List<Sites> all = Enumeration.all(model);
        double exact = sum(all, state -> mode.logDensity(state) + Math.log(state.size())) / sum(all, mode::logDensity);

        Result result = Aee.of(mode)
                .kernel(new BirthDeath(mode))
                .settings(settings -> settings.seed(1).threads(1).levels(1).iterations(4000))
                .sample();

        Estimate mean = result.parameter("sites").mean();
        assertThat(mean.halfWidth()).isLessThan(0.04);
        assertThat(mean.value()).isCloseTo(exact, within(2 * mean.halfWidth()));
    }
}
