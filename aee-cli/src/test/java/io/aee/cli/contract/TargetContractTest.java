package io.aee.cli.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Data;
import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.check.Checks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TargetContractTest extends PluginContract {
    /** For the targets that are models of data. */
    static final Data DATA = Data.of(-2.1, -1.7, -2.4, 0.2, 0.4, 2.9, 3.3, 3.0);

    TargetContractTest() {
        super(Target.class);
    }

    @Override
    Target<?> configure(Plugin plugin, Options options) {
        return ((Target<?>) plugin).configure(options);
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void passesEveryCheck(Target<?> plugin) {
        Target<?> target = configure(plugin, defaults(plugin, Preset.AUTO).withData(DATA));
        assertThat(target.name()).isEqualTo(plugin.name());
        Checks.target(target).assertPassed();
    }
}
