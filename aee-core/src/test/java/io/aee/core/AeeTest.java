package io.aee.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.api.ContinuousTarget;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.RingStrategy;
import io.aee.api.Warning;
import io.aee.core.job.Json;
import io.aee.rings.SoftSelection;
import io.aee.rings.StochasticApproximationRings;
import io.aee.targets.TwoGaussians;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AeeTest {
    private static final Settings SHORT =
            Settings.builder().evaluations(4000).threads(1).build();

    @Test
    void drawsWhatTheSameTargetBoundByHandDraws() {
        Result direct = Aee.of(new TwoGaussians()).settings(SHORT).sample();
        Result guice = Guice.createInjector(new AeeModule(), binder -> {
                    binder.bind(AeeModule.TARGET).to(TwoGaussians.class);
                    binder.bind(Settings.class).toInstance(SHORT);
                })
                .getInstance(Sampler.class)
                .run();
        assertThat(direct.draws().get(0).states(double[].class))
                .isNotEmpty()
                .containsExactlyElementsOf(guice.draws().get(0).states(double[].class));
    }

    @Test
    void optionsReachTheirPluginsAndAreRecorded() {
        Aee aee = Aee.of(new TwoGaussians())
                .settings(SHORT)
                .selection(new SoftSelection())
                .set("dimension", 3)
                .set("widths", 0.5, 2)
                .set("soft.radius", 2.5);
        assertThat(aee.wire().selection().membership(-1.25, 0, 1)).isEqualTo(0.5);
        Result result = aee.sample();
        assertThat(result.parameters()).hasSize(3);
        Map<String, Object> options = Json.object(result.settings().get("options"));
        assertThat(Json.object(options.get("two-gaussians")))
                .containsEntry("dimension", "3")
                .containsEntry("widths", "0.5,2.0")
                .containsKey("weight");
        assertThat(Json.object(options.get("soft"))).containsEntry("radius", "2.5");
    }

    @Test
    void anInstanceKeepsItsOwnConfigurationAndAClassGetsTheDefaults() {
        Sized own = new Sized("sized", 5);
        assertThat(Aee.of(own).wire().target()).isSameAs(own);
        assertThat(Aee.of(Sized.class).wire().target().names()).hasSize(1);
        assertThat(Aee.of(own).set("size", 2).wire().target().names()).hasSize(2);
    }

    @Test
    void aKeyThatNoPluginHasOrTwoHaveIsRefused() {
        assertThatThrownBy(() -> Aee.of(new TwoGaussians()).set("dimenson", 3).sample())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("did you mean 'dimension'");
        Assembly both = Aee.withoutTarget().set("size", 2).assembly();
        both.optionsOf(new Sized("a", 1));
        both.optionsOf(new Sized("b", 1));
        assertThatThrownBy(() -> both.sampler(new Sized(), SHORT)).hasMessageContaining("a.size or b.size");

        Assembly one = Aee.withoutTarget().set("b.size", 2).assembly();
        assertThat(one.optionsOf(new Sized("a", 1)).text("size")).isEqualTo("1");
        assertThat(one.optionsOf(new Sized("b", 1)).text("size")).isEqualTo("2");
    }

    @Test
    void takesModulesAndGivesOne() {
        List<Long> seen = new ArrayList<>();
        Module module = Aee.withoutTarget()
                .settings(SHORT)
                .rings("quantile")
                .listener(run -> seen.add(run.evaluations()))
                .install(binder -> {
                    binder.bind(AeeModule.TARGET).to(TwoGaussians.class);
                    binder.bind(RingStrategy.class).to(StochasticApproximationRings.class);
                })
                .module();
        Result result = Guice.createInjector(new AeeModule(), module)
                .getInstance(Sampler.class)
                .run();
        assertThat(result.settings()).containsEntry("rings", "stochastic-approximation");
        assertThat(result.warnings()).extracting(Warning::code).contains("module-overrides");
        assertThat(seen).last().isEqualTo(result.evaluations());
    }

    private record Sized(String name, int dimension) implements ContinuousTarget {
        Sized() {
            this("sized", 7);
        }

        @Override
        public List<Option> options() {
            return List.of(new Option("size", "1", ""));
        }

        @Override
        public Sized configure(Options options) {
            return new Sized(name, options.integer("size", 1, 9));
        }

        @Override
        public double logDensity(double[] x) {
            return -Arrays.stream(x).map(Math::abs).sum();
        }
    }
}
