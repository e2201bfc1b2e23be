package io.aee.cli.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.check.Checks;
import io.aee.core.internal.wiring.KernelFit;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Priors;
import io.aee.targets.Ising;
import io.aee.targets.Shells;
import io.aee.targets.TwoGaussians;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LocalKernelContractTest extends PluginContract {
    /** Small enough for exact draws. A kernel for another type of state needs a target here. */
    private static final List<Target<?>> TARGETS = List.of(
            configured(new TwoGaussians(), Map.of("dimension", "2")),
            new Shells(),
            configured(new Ising(), Map.of("side", "3", "coupling", "0.3")),
            new Mixed(),
            MotifTarget.asPublished(Sequences.of("GATCCGATTA"), 3, new Priors(2, 4, 1)));

    private record Mixed() implements ContinuousTarget {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public Domain domain() {
            return Domain.categorical(1, 3).and(Domain.positive(1));
        }

        @Override
        public double logDensity(double[] x) {
            return x[0] * Math.log(x[1]) - x[1];
        }
    }

    LocalKernelContractTest() {
        super(LocalKernel.class);
    }

    private static Target<?> configured(Target<?> target, Map<String, String> options) {
        return target.configure(Options.of(target, options));
    }

    @Override
    LocalKernel<?> configure(Plugin plugin, Options options) {
        return ((LocalKernel<?>) plugin).configure(options);
    }

    private static List<Target<?>> targetsOf(LocalKernel<?> kernel) {
        List<Target<?>> fitting = TARGETS.stream()
                .filter(target -> KernelFit.objection(kernel, target).isEmpty())
                .toList();
        assertThat(fitting).as("targets that %s fits", kernel.name()).isNotEmpty();
        return fitting;
    }

    private static <S> void check(LocalKernel<?> kernel, Target<S> target) {
        Checks.kernel(KernelFit.require(kernel, target), target).assertPassed();
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void passesEveryCheckUnconfigured(LocalKernel<?> kernel) {
        targetsOf(kernel).forEach(target -> check(kernel, target));
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void passesEveryCheckUnderThePapersPreset(LocalKernel<?> plugin) {
        LocalKernel<?> kernel = configure(plugin, defaults(plugin, Preset.PAPER));
        assertThat(kernel.name()).isEqualTo(plugin.name());
        // A kernel without options returns itself, and has just been checked.
        if (kernel != plugin) {
            check(kernel, targetsOf(kernel).get(0));
        }
    }
}
