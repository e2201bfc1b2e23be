package io.aee.cli.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import io.aee.api.check.Checks;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RingStrategyContractTest extends PluginContract {
    RingStrategyContractTest() {
        super(RingStrategy.class);
    }

    @Override
    RingStrategy configure(Plugin plugin, Options options) {
        return ((RingStrategy) plugin).configure(options);
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void passesEveryCheck(RingStrategy rings) {
        Checks.rings(rings).assertPassed();
        Checks.rings(configure(rings, defaults(rings, Preset.PAPER))).assertPassed();
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void cutsDistinctEnergiesIntoTheRingsAskedFor(RingStrategy rings) {
        for (int count : new int[] {1, 2, 7}) {
            RingBounds bounds = rings.newBounds(count);
            new SplittableRandom(count).doubles(10_000).forEach(bounds::observe);
            assertThat(Arrays.stream(bounds.bounds())).hasSize(count - 1).allMatch(bound -> bound > 0 && bound < 1);
        }
    }
}
