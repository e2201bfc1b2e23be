package io.aee.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.BadInputException;
import io.aee.api.Options;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixedRingsTest {
    private static final int PILOT = PilotBounds.BURN_IN + PilotBounds.PILOT;

    @Test
    void givenBoundsNeverMove() {
        RingBounds bounds = given("-5, -1.5,0").newBounds(20);
        assertThat(bounds.bounds()).containsExactly(-5, -1.5, 0);
        assertThat(Energies.fed(bounds, Energies.gaussian(1, 5000)).bounds()).containsExactly(-5, -1.5, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,1", "2,1", "1,,2", "low"})
    void refusesBoundsThatAreNotIncreasingNumbers(String text) {
        assertThatThrownBy(() -> given(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("bounds");
    }

    @Test
    void spacesBoundsEvenlyOverThePilotAndThenFreezes() {
        RingBounds bounds = Energies.fed(
                new FixedRings().newBounds(4), DoubleStream.generate(() -> -1e6).limit(PilotBounds.BURN_IN));
        assertThat(bounds.bounds()).isEmpty();
        double[] frozen = Energies.fed(
                        bounds, IntStream.range(0, PilotBounds.PILOT).asDoubleStream())
                .bounds();
        assertThat(frozen).containsExactly(129.75, 249.5, 369.25);
        assertThat(Energies.fed(bounds, Energies.gaussian(2, 5000)).bounds()).containsExactly(frozen);
    }

    @Test
    void leavesNoRingBetweenTwoTiedEnergies() {
        assertThat(Energies.fed(new FixedRings().newBounds(8), Energies.tied(3, PILOT))
                        .bounds())
                .containsExactly(-7, -3);
    }

    private static RingStrategy given(String bounds) {
        return new FixedRings().configure(Options.of(new FixedRings(), Map.of("bounds", bounds)));
    }
}
