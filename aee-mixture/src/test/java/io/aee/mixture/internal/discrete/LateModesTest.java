package io.aee.mixture.internal.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LateModesTest {
    /** The chain's log density is -10 ± 2. */
    @ParameterizedTest
    @CsvSource({"-11, 25, true", "-30, 25, false", "-5, 4, false"})
    void aModeIsHighBeyondTheMixturesReachAndLateOnlyForAWhile(double logDensity, double logWeight, boolean found) {
        LateModes watch = new LateModes();
        IntStream.range(0, 1000).forEach(step -> watch.observe(step % 2 == 0 ? -8 : -12, 0));
        assertThat(watch.found()).isFalse();
        watch.observe(logDensity, logWeight);
        assertThat(watch.found()).isEqualTo(found);
        IntStream.range(0, 2000).forEach(step -> watch.observe(-10, 0));
        assertThat(watch.found()).isFalse();
    }
}
