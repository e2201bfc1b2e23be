package io.aee.cli.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.BadInputException;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.core.Plugins;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every plugin promises, whatever its kind. A subclass adds its kind's contract, for all that are found. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PluginContract {
    private static final String TYPEABLE = "[a-z][a-z0-9]*(-[a-z0-9]+)*";

    private final Class<? extends Plugin> kind;

    PluginContract(Class<? extends Plugin> kind) {
        this.kind = kind;
    }

    static Options defaults(Plugin plugin, Preset preset) {
        return Options.of(plugin, Map.of()).withPreset(preset);
    }

    Stream<Named<Plugin>> builtIns() {
        return Plugins.onClassPath().all(kind).stream().map(plugin -> Named.of(plugin.name(), plugin));
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void describesItselfAndItsOptions(Plugin plugin) {
        assertThat(plugin.name()).matches(TYPEABLE);
        assertThat(plugin.description()).isNotBlank().hasLineCount(1);
        assertThat(plugin.options())
                .extracting(Option::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches(TYPEABLE));
        assertThat(plugin.options()).extracting(Option::description).noneMatch(String::isBlank);
        assertThat(Preset.values())
                .allSatisfy(preset -> assertThat(plugin.priority(preset)).isBetween(0, 100));
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void hasOnlyFinalFields(Plugin plugin) {
        for (Class<?> type = plugin.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                assertThat(Modifier.isFinal(field.getModifiers()))
                        .as("%s is final", field)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void refusesNonsenseForEachOptionByName(Plugin plugin) {
        for (Option option : plugin.options()) {
            Options nonsense =
                    Options.of(plugin, Map.of(option.name(), "nonsense")).withData(TargetContractTest.DATA);
            assertThatThrownBy(() -> configure(plugin, nonsense))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(option.name());
        }
    }

    /** Calls the kind's own {@code configure}. */
    abstract Plugin configure(Plugin plugin, Options options);
}
