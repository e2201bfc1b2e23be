package io.aee.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    @ParameterizedTest
    @CsvSource({"-7, 0, 0", "-3.5, 0, 0.25", "-2, 1, 1", "0, 1, 1", "1, 0, 1", "2, 0, 0.5", "3, 0, 0"})
    void membershipOfARing(double energy, double hard, double soft) {
        assertThat(new HardSelection().membership(energy, -2, 1)).isEqualTo(hard);
        assertThat(soft("2").membership(energy, -2, 1)).isEqualTo(soft);
        assertThat(new NoSelection().membership(energy, -2, 1)).isOne();
    }

    @Test
    void outerRingsHaveNoEnd() {
        for (SelectionFunction selection : List.of(new HardSelection(), new SoftSelection())) {
            assertThat(selection.membership(-1e300, Double.NEGATIVE_INFINITY, 0))
                    .isOne();
            assertThat(selection.membership(1e300, 0, Double.POSITIVE_INFINITY)).isOne();
        }
    }

    @Test
    void refusesOptionsOutOfRange() {
        assertThatThrownBy(() -> soft("0")).hasMessage("option radius of soft must be above 0, not '0'");
        RingStrategy strategy = new StochasticApproximationRings();
        assertThatThrownBy(() -> strategy.configure(Options.of(strategy, Map.of("decay", "0.5"))))
                .hasMessageContaining("above 0.5 and at most 1");
    }

    @Test
    void allAreFoundWithTheDefaultsFirst() {
        assertThat(byPriority(SelectionFunction.class)).containsExactly("hard", "soft", "none");
        assertThat(byPriority(RingStrategy.class)).containsExactly("quantile", "stochastic-approximation", "fixed");
    }

    private static Stream<String> byPriority(Class<? extends Plugin> kind) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(plugin -> -plugin.priority(Preset.AUTO)))
                .map(Plugin::name);
    }

    private static SelectionFunction soft(String radius) {
        return new SoftSelection().configure(Options.of(new SoftSelection(), Map.of("radius", radius)));
    }
}
