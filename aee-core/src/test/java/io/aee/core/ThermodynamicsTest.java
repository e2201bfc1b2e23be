package io.aee.core;

import static io.aee.api.model.Distributions.normal;
import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Domain;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;
import io.aee.targets.Ising;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThermodynamicsTest {
    private static final int SPINS = 16;

    private static Thermodynamics of(Target<?> target, Settings.Builder settings) {
        return sampler(target, settings).run().thermodynamics().orElseThrow();
    }

    private static double[] enumeratedEnergies() {
        Ising lattice = new Ising();
        return IntStream.range(0, 1 << SPINS)
                .mapToDouble(code -> {
                    boolean[] spins = new boolean[SPINS];
                    IntStream.range(0, SPINS).forEach(i -> spins[i] = (code >> i & 1) == 1);
                    return -lattice.logDensity(spins);
                })
                .toArray();
    }

    private static double moment(double[] energies, double temperature, int power) {
        return Arrays.stream(energies)
                .map(energy -> Math.pow(energy, power) * Math.exp(-energy / temperature))
                .sum();
    }

    @Test
    void anIsingLatticeAgreesWithItsEnumeration() {
        double[] energies = enumeratedEnergies();

        Thermodynamics found = of(new Ising(), budget(600_000));

        assertThat(found.normalised()).isTrue();
        assertThat(found.overPrior()).isFalse();
        for (double temperature : List.of(1.0, 1.3, 1.8, 2.5, 9.0)) {
            Thermodynamics.State state = found.at(temperature);
            double z = moment(energies, temperature, 0);
            double mean = moment(energies, temperature, 1) / z;
            double variance = moment(energies, temperature, 2) / z - mean * mean;
            assertNear(state.logZ(), Math.log(z), 0.3);
            assertNear(state.meanEnergy(), mean, 1);
            assertNear(state.heatCapacity(), variance / temperature / temperature, 1.2);
        }
        List<Thermodynamics.Band> wellSeen = found.densityOfStates().stream()
                .filter(band -> band.logG().halfWidth() < 0.2)
                .toList();
        assertThat(wellSeen).hasSizeGreaterThan(30).allSatisfy(band -> {
            long states = Arrays.stream(energies)
                    .filter(energy -> Math.abs(energy - band.energy()) < 1e-9)
                    .count();
            assertThat(band.width()).isZero();
            assertNear(band.logG(), Math.log((double) states), 0.2);
        });
        assertThat(found.table())
                .map(Thermodynamics.State::temperature)
                .isSorted()
                .contains(1.0, 2.0, 4.0);
    }

    @Test
    void underAPriorTheEnergyIsMinusTheLogLikelihood() {
        // With a standard normal prior in 6 dimensions, Z(T) = (1 + 100 / T)^-3.
        Target<?> model = new DeclaredModel() {
            @Override
            protected LogLikelihood declare(Declarations model) {
                model.vector("x", 6, normal(0, 1));
                return x -> -50 * Arrays.stream(x).map(value -> value * value).sum();
            }
        };

        Thermodynamics found = of(model, budget(500_000));

        assertThat(found.overPrior()).isTrue();
        for (double temperature : List.of(1.0, 7.0, 150.0)) {
            Thermodynamics.State state = found.at(temperature);
            double share = 100 / (100 + temperature);
            assertNear(state.logZ(), -3 * Math.log1p(100 / temperature), 1);
            assertNear(state.meanEnergy(), 3 * temperature * share, 0.3 * temperature);
            assertNear(state.heatCapacity(), 3 * share * share, 1);
        }
        // The energy is 100 times a gamma variate of shape 3.
        Thermodynamics.Band band =
                found.densityOfStates().get(found.densityOfStates().size() / 2);
        assertNear(band.logG(), Math.log(Math.pow(band.energy() / 100, 2) / 200) - band.energy() / 100, 1);
    }

    @Test
    void statesOfZeroDensityAreNotCounted() {
        Thermodynamics found = of(
                target(Domain.box(1, -2, 2), x -> x[0] > 0 ? -20 * x[0] : Double.NEGATIVE_INFINITY), budget(300_000));

        assertNear(found.at(Double.POSITIVE_INFINITY).logZ(), Math.log(2), 0.1);
        assertNear(found.at(2).logZ(), Math.log(0.1), 0.3);
        assertNear(found.at(2).meanEnergy(), 2, 0.3);
    }

    @Test
    void aLadderThatStopsShortGivesRatiosWithinItsRange() {
        Thermodynamics found = of(
                target(Domain.real(2), x -> 1e6 - (x[0] * x[0] + x[1] * x[1]) / 2),
                budget(200_000).preset(Preset.PAPER).temperatures(1, 2, 4));

        assertThat(found.normalised()).isFalse();
        assertNear(found.at(3).logZ(), Math.log(3) + 1e6 / 3 - 1e6, 0.1);
        assertNear(found.at(3).heatCapacity(), 1, 0.15);
        assertThatThrownBy(() -> found.at(4.5)).hasMessageContaining("from 1 to 4");
    }

    @Test
    void thereIsNoneWithoutAMeaningOrAnOverlap() {
        Target<?> bowl =
                target(Domain.real(8), x -> -Arrays.stream(x).map(v -> v * v).sum());

        for (Settings.Builder settings : List.of(
                budget(30_000),
                budget(30_000).method(Method.MH),
                budget(30_000).preset(Preset.PAPER).temperatures(1, 1e3))) {
            assertThat(sampler(bowl, settings).run().thermodynamics()).isEmpty();
        }
    }
}
