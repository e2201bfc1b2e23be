package io.aee.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PeriodTest {
    @Property(seed = "1", tries = 300)
    void wrapsByWholeTurns(
            @ForAll @DoubleRange(min = -100, max = 100) double low,
            @ForAll @DoubleRange(min = 0.01, max = 360) double length,
            @ForAll @DoubleRange(min = -1e4, max = 1e4) double value) {
        Period period = new Period(low, low + length);
        double wrapped = period.wrap(value);
        assertThat(wrapped).isGreaterThanOrEqualTo(low).isLessThan(period.high());
        double turns = (value - wrapped) / period.length();
        assertThat(turns).isCloseTo(Math.rint(turns), within(1e-6));
        assertThat(period.wrap(wrapped)).isEqualTo(wrapped);
    }

    @Test
    void neverReturnsItsEnd() {
        assertThat(new Period(0, 360).wrap(360)).isZero();
        assertThat(new Period(0, 360).wrap(-1e-300)).isZero();
    }
}
