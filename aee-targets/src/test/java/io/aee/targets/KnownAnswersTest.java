package io.aee.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Options;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integrates each target without sampling it, and compares with answers worked out apart from this project. */
class KnownAnswersTest {
    @Test
    void kzw20() {
        Grid grid = new Grid(new Kzw20(), -1, 11, 240);
        assertThat(grid.logMass()).isCloseTo(0, within(1e-9));
        assertThat(new double[] {
                    grid.mean(x -> x[0]), grid.mean(x -> x[1]), grid.mean(x -> x[0] * x[0]), grid.mean(x -> x[1] * x[1])
                })
                .containsExactly(new double[] {4.478, 4.905, 25.605, 33.920}, within(5e-4));
    }

    @Test
    void twoGaussians() {
        Map<String, String> options = Map.of("separation", "8", "weight", "0.25", "widths", "0.5,1");
        Grid grid = new Grid(new TwoGaussians().configure(Options.of(new TwoGaussians(), options)), -12, 12, 120);
        assertThat(grid.logMass()).isCloseTo(0, within(1e-9));
        assertThat(grid.mean(x -> x[1])).isCloseTo(2, within(1e-9));
        assertThat(grid.mean(x -> x[0] * x[0])).isCloseTo(16 + 0.25 * 0.25 + 0.75, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, -1.1, -0.9, 0, 3, 8})
    void needle(double at) {
        double narrow = 0.3 * Math.pow(normal(at, -3, 0.5), 10);
        double wide = 0.7 * Math.pow(normal(at, 3, 1), 10);
        assertThat(new Needle().logDensity(SphericalMixture.filled(10, at)))
                .isCloseTo(Math.log(narrow + wide), within(1e-10));
    }

    @Test
    void eggbox() {
        assertThat(new Grid(new Eggbox(), 0, 10 * Math.PI, 500).logMass()).isCloseTo(235.856, within(5e-4));
    }

    @Test
    void shellsInThePlane() {
        Grid grid = new Grid(new Shells(), -6, 6, 240);
        assertThat(grid.logMass()).isCloseTo(-1.746, within(5e-4));
        assertThat(grid.mean(x -> x[0] > 0 ? 1 : 0)).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void shellsInTenDimensions() {
        ContinuousTarget shells = new Shells().configure(Options.of(new Shells(), Map.of("dimension", "10")));
        double unitSphere = Math.pow(Math.PI, 5) / 12;
        double step = 0.01;
        double oneShell = 0;
        for (int i = 0; i < 400; i++) {
            double[] x = new double[10];
            x[0] = 3.5;
            x[7] = i * step;
            oneShell += step * unitSphere * Math.pow(x[7], 9) * Math.exp(shells.logDensity(x));
        }
        assertThat(Math.log(2 * oneShell)).isCloseTo(-14.590, within(5e-4));
    }

    @Test
    void ising() {
        Ising ising = new Ising();
        double mass = 0;
        double magnetisation = 0;
        for (int pattern = 0; pattern < 1 << 16; pattern++) {
            boolean[] spins = new boolean[16];
            for (int i = 0; i < 16; i++) {
                spins[i] = (pattern >> i & 1) == 1;
            }
            double density = Math.exp(ising.logDensity(spins));
            mass += density;
            magnetisation += density * ising.values(spins)[0];
        }
        assertThat(Math.log(mass)).isCloseTo(26.372, within(5e-4));
        assertThat(magnetisation / mass).isCloseTo(0.3073, within(5e-5));
    }

    static double normal(double x, double mean, double sd) {
        return Math.exp(-0.5 * Math.pow((x - mean) / sd, 2)) / (sd * Math.sqrt(2 * Math.PI));
    }

    /** The midpoint rule on a square, which is all but exact for smooth peaks that it resolves. */
    private record Grid(ContinuousTarget target, double low, double high, int steps) {
        double logMass() {
            return Math.log(integral(x -> 1));
        }

        double mean(ToDoubleFunction<double[]> function) {
            return integral(function) / integral(x -> 1);
        }

        private double integral(ToDoubleFunction<double[]> function) {
            double step = (high - low) / steps;
            return IntStream.range(0, steps * steps)
                    .mapToObj(cell -> new int[] {cell % steps, cell / steps})
                    .map(cell -> new double[] {low + step * (cell[0] + 0.5), low + step * (cell[1] + 0.5)})
                    .mapToDouble(x -> step * step * function.applyAsDouble(x) * Math.exp(target.logDensity(x)))
                    .sum();
        }
    }
}
