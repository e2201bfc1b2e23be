package io.aee.cli.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.SelectionFunction;
import io.aee.api.check.Checks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SelectionFunctionContractTest extends PluginContract {
    SelectionFunctionContractTest() {
        super(SelectionFunction.class);
    }

    @Override
    SelectionFunction configure(Plugin plugin, Options options) {
        return ((SelectionFunction) plugin).configure(options);
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void passesEveryCheck(SelectionFunction selection) {
        Checks.selection(selection).assertPassed();
        Checks.selection(configure(selection, defaults(selection, Preset.PAPER)))
                .assertPassed();
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void ignoresAConstantAddedToTheLogDensity(SelectionFunction selection) {
        for (double energy = -4; energy <= 5; energy += 0.125) {
            assertThat(selection.membership(energy + 1e6, 1e6, 1e6 + 1))
                    .isCloseTo(selection.membership(energy, 0, 1), within(1e-9));
        }
    }
}
