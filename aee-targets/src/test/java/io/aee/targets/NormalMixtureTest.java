package io.aee.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BadInputException;
import io.aee.api.ContinuousTarget;
import io.aee.api.Data;
import io.aee.api.Options;
import io.aee.api.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalMixtureTest {
    private static final Map<String, String> PRIORS =
            Map.of("mu-mean", "20", "mu-sd", "10", "var-shape", "3", "var-scale", "20");
    private static final double[] STATE = {10, 21, 33, 1, 2, 3, 0.1, 0.7, 0.2};

    @Test
    void isTheProductOfNormalisedPriorAndLikelihood() {
        // Enough data for the running product to be emptied several times.
        double[] data = new SplittableRandom(1).doubles(20_000, 5, 35).toArray();
        double prior = 2;
        for (int k = 0; k < 3; k++) {
            double sigma = STATE[3 + k];
            double precision = new GammaDistribution(3, 1.0 / 20).density(1 / (sigma * sigma));
            prior *= KnownAnswersTest.normal(STATE[k], 20, 10) * precision * 2 / Math.pow(sigma, 3);
        }
        double logLikelihood = Arrays.stream(data)
                .map(y -> Math.log(IntStream.range(0, 3)
                        .mapToDouble(k -> STATE[6 + k] * KnownAnswersTest.normal(y, STATE[k], STATE[3 + k]))
                        .sum()))
                .sum();
        ContinuousTarget model = model(PRIORS, data);
        assertThat(model.reference().orElseThrow().logDensity(STATE)).isCloseTo(Math.log(prior), within(1e-10));
        assertThat(model.logDensity(STATE)).isCloseTo(Math.log(prior) + logLikelihood, within(1e-7));
        assertThat(model.names()).hasSize(9).containsSubsequence("mu.1", "sigma.2", "weight.3");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3, 200})
    void thePriorDrawsFromItsOwnDensity(double shape) {
        Reference<double[]> prior = new MixturePrior(3, 20, 10, shape, 20);
        GammaDistribution precision = new GammaDistribution(shape, 1.0 / 20);
        SplittableRandom random = new SplittableRandom(2);
        List<double[]> draws =
                Stream.generate(() -> prior.draw(random)).limit(20_000).toList();
        assertFit(draws, x -> (x[0] - 20) / 10, new NormalDistribution());
        assertFit(draws, x -> 1 / (x[4] * x[4]), precision);
        assertFit(draws, x -> x[8], new BetaDistribution(1, 2));
    }

    @Test
    void defaultPriorsFollowTheUnitsOfTheData() {
        double[] data = {9, 10, 20, 21, 22, 34};
        double[] rescaled = STATE.clone();
        for (int k = 0; k < 3; k++) {
            rescaled[k] = 1000 * STATE[k] - 5e6;
            rescaled[3 + k] *= 1000;
        }
        ContinuousTarget other =
                model(Map.of(), Arrays.stream(data).map(y -> 1000 * y - 5e6).toArray());
        assertThat(other.logDensity(rescaled) + (6 + data.length) * Math.log(1000))
                .isCloseTo(model(Map.of(), data).logDensity(STATE), within(1e-9));
    }

    @Test
    void oneComponentIsAPlainNormal() {
        ContinuousTarget model = model(Map.of("components", "1"), 1, 3);
        double[] x = {2, 1, 1};
        assertThat(model.allows(x)).isTrue();
        assertThat(model.logDensity(x) - model.reference().orElseThrow().logDensity(x))
                .isCloseTo(-1 - Math.log(2 * Math.PI), within(1e-12));
    }

    @Test
    void refusesDataThatItCannotFit() {
        assertRefused("needs at least 3 values, but the data hold 2", 1, 2);
        assertRefused("every value is 0.1", 0.1, 0.1, 0.1);
        assertRefused("finite data", 1, 2, Double.NaN);
        assertRefused("rescale", 1e200, -1e200, 0);
        assertThatThrownBy(() -> new NormalMixture().logDensity(STATE)).hasMessageContaining("needs data");
        assertThat(model(PRIORS, 0.1, 0.1, 0.1).logDensity(STATE)).isFinite();
    }

    private static void assertRefused(String reason, double... data) {
        assertThatThrownBy(() -> model(Map.of(), data))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    private static void assertFit(List<double[]> draws, ToDoubleFunction<double[]> quantity, RealDistribution law) {
        double distance = new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(
                        law, draws.stream().mapToDouble(quantity).toArray());
        // Kolmogorov's limit law passes 2.2 once in 8,000 times.
        assertThat(distance * Math.sqrt(draws.size())).isLessThan(2.2);
    }

    private static ContinuousTarget model(Map<String, String> options, double... data) {
        return new NormalMixture()
                .configure(Options.of(new NormalMixture(), options).withData(Data.of(data)));
    }
}
