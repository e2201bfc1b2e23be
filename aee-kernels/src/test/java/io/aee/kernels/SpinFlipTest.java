package io.aee.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BadInputException;
import io.aee.api.BinaryTarget;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.check.Checks;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpinFlipTest {
    private static final int STEPS = 10_000;

    /** Five bits that like to agree with their neighbours, and to be set. */
    private static final class Row implements BinaryTarget {
        @Override
        public int size() {
            return 5;
        }

        @Override
        public double logDensity(boolean[] bits) {
            return IntStream.range(1, 5)
                    .mapToDouble(i -> (bits[i] == bits[i - 1] ? 1 : 0) + (bits[i] ? 0.3 : 0))
                    .sum();
        }
    }

    private static SpinFlip configured(Preset preset, Map<String, String> options) {
        return new SpinFlip().configure(Options.of(new SpinFlip(), options).withPreset(preset));
    }

    /** At an infinite temperature every proposal is accepted, so the moves show what is proposed. */
    private static double shareOfFullFlips(SpinFlip kernel) {
        LoneChain<boolean[]> chain = new LoneChain<>(kernel, new Row(), new boolean[5]);
        chain.setBeta(1e-12);
        return chain.mean(STEPS, (before, after) -> before[0] != after[0] && before[1] != after[1] ? 1 : 0);
    }

    @ParameterizedTest
    @EnumSource(Preset.class)
    void leavesItsLevelsInvariant(Preset preset) {
        Checks.kernel(configured(preset, Map.of()), new Row()).assertPassed();
    }

    @Test
    void flipsEveryBitAsOftenAsAsked() {
        assertThat(shareOfFullFlips(configured(Preset.PAPER, Map.of()))).isZero();
        assertThat(shareOfFullFlips(new SpinFlip())).isCloseTo(0.05, within(0.01));
        assertThat(shareOfFullFlips(configured(Preset.PAPER, Map.of("flip-all", "0.5"))))
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void refusesNeverToFlipASingleBit() {
        assertThatThrownBy(() -> configured(Preset.AUTO, Map.of("flip-all", "1")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("below 1");
    }
}
