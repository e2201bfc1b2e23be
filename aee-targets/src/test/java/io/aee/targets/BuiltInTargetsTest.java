package io.aee.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BadInputException;
import io.aee.api.BinaryTarget;
import io.aee.api.ContinuousTarget;
import io.aee.api.Data;
import io.aee.api.Options;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInTargetsTest {
    static Stream<ContinuousTarget> continuous() {
        Options data = Options.of(new NormalMixture(), Map.of()).withData(Data.of(1, 2, 2.5, 7, 8, 15));
        return Stream.of(
                new Kzw20(),
                new TwoGaussians(),
                new Needle(),
                new Eggbox(),
                new Shells(),
                new NormalMixture().configure(data));
    }

    @Test
    void allAreFound() {
        assertThat(ServiceLoader.load(Target.class).stream()
                        .map(provider -> provider.get().name()))
                .containsExactly("kzw20", "two-gaussians", "needle", "eggbox", "shells", "ising", "normal-mixture");
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void gradientsMatchFiniteDifferences(ContinuousTarget target) {
        SplittableRandom random = new SplittableRandom(1);
        double step = 1e-7;
        for (int trial = 0; trial < 50; trial++) {
            double[] x = target.start(random);
            if (target.reference().isEmpty()) {
                Arrays.setAll(x, i -> random.nextDouble(-4, 8));
            }
            double[] gradient = target.gradient().orElseThrow().apply(x);
            for (int i = 0; i < x.length; i++) {
                double[] up = x.clone();
                double[] down = x.clone();
                up[i] += step;
                down[i] -= step;
                double slope = (target.logDensity(up) - target.logDensity(down)) / (2 * step);
                assertThat(gradient[i]).isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void farOutTheDensityIsSmallButNeverNaN(ContinuousTarget target) {
        double[] x = target.start(new SplittableRandom(2));
        x[0] = 1e8;
        assertThat(target.logDensity(x)).isLessThan(-1e10);
        assertThat(Double.isFinite(target.logDensity(x))).isEqualTo(target.allows(x));
        x[0] = 1e200;
        assertThat(target.logDensity(x)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void theGaussianMixturesGiveNoHintOfTheirOtherModes() {
        assertThat(List.of(new Kzw20(), new TwoGaussians(), new Needle()))
                .allMatch(target -> target.reference().isEmpty());
        SplittableRandom random = new SplittableRandom(3);
        assertThat(new Needle().start(random)).hasSize(10).containsOnly(-3);
        assertThat(new Kzw20().start(random)).containsExactly(new double[] {0.5, 0.5}, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"weight 1", "weight 0", "widths 1,0", "widths 1,2,3", "dimension 0", "separation -1"})
    void twoGaussiansRefusesBadOptions(String name, String value) {
        assertThatThrownBy(() -> new TwoGaussians().configure(Options.of(new TwoGaussians(), Map.of(name, value))))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("option " + name + " of two-gaussians must be");
    }

    @Test
    void isingTakesItsOptions() {
        BinaryTarget ising =
                new Ising().configure(Options.of(new Ising(), Map.of("side", "3", "coupling", "-1", "field", "0.5")));
        boolean[] oneUp = new boolean[ising.size()];
        oneUp[8] = true;
        assertThat(ising.logDensity(oneUp)).isEqualTo(-(14 - 4) + 0.5 * (1 - 8));
    }
}
