package io.aee.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.core.Estimate;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimTest {
    @ParameterizedTest
    @CsvSource({
        "6, 19, HOLDS",
        "4, 19, UNSETTLED",
        "6, 21, UNSETTLED",
        "1, 4, FAILS",
        "21, 30, FAILS",
        "NaN, NaN, UNSETTLED"
    })
    void theWholeIntervalDecides(double low, double high, Claim.Outcome outcome) {
        assertThat(Claim.about("", "", new Estimate(low, low, high), 10).outcome())
                .isEqualTo(outcome);
    }

    @Test
    void noDifferenceIsNotBetter() {
        Claim claim = Claim.above("", "gain", new Measurements(1, 2, 3).minus(new Measurements(1, 2, 3)), 0);
        assertThat(claim.outcome()).isEqualTo(Claim.Outcome.FAILS);
        assertThat(claim.reading()).isEqualTo("gain: above 0");
    }

    @Test
    void theIntervalOfAMeanIsStudents() {
        // R: t.test(c(1, 2, 3, 6))$conf.int
        Estimate mean = new Measurements(1, 2, 3, 6).mean();
        assertThat(new double[] {mean.low(), mean.high()})
                .containsExactly(new double[] {-0.437435, 6.437435}, within(1e-5));
    }

    @Test
    void theIntervalOfARatioHoldsTheTruthAsOftenAsItSays() {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<DoubleStream> errors =
                () -> DoubleStream.generate(random::nextGaussian).map(Math::abs).limit(20);
        int trials = 2000;
        long held = Stream.generate(() -> new Measurements(
                                errors.get().map(error -> 3 * error).toArray())
                        .over(new Measurements(errors.get().toArray())))
                .limit(trials)
                .filter(ratio -> ratio.holds(3))
                .count();
        assertThat((double) held / trials).isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / trials)));
    }
}
