package io.aee.motif.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class LogGammaTest {
    @Test
    void agreesWithCommonsMath() {
        for (double x = 0.01; x < 1e9; x *= 1.1) {
            assertThat(LogGamma.of(x)).isCloseTo(Gamma.logGamma(x), within(1e-11 * Math.max(1, x)));
        }
    }
}
