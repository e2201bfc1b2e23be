package io.aee.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    private static final class TwoBumps implements Plugin {
        @Override
        public List<Option> options() {
            return List.of(new Option("width", "2", "a number"), new Option("centres", "", "some numbers"));
        }
    }

    @Test
    void fillsInDefaults() {
        Options options = Options.of(new TwoBumps(), Map.of());
        assertThat(options.integer("width", 1, 2)).isEqualTo(2);
        assertThat(options.has("centres")).isFalse();
        assertThat(options.numbers("centres")).isEmpty();
        assertThat(options.asMap()).containsOnlyKeys("width", "centres");
    }

    @Property(seed = "1", tries = 200)
    void readsEveryFiniteNumberBack(@ForAll double value) {
        assertThat(width(" " + value).number("width")).isEqualTo(value);
        assertThat(width(value + ", -.5,+1e3").numbers("width")).containsExactly(value, -0.5, 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "1e999", "1,5", "0x10", "1f", "2d", "one", "١"})
    void refusesWhatIsNotAFiniteNumber(String text) {
        assertThatThrownBy(() -> width(text).number("width"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("option width of two-bumps must be a finite number, not '" + text + "'");
    }

    @Test
    void refusesValuesOutOfRange() {
        assertThatThrownBy(() -> width("1.5").integer("width", 1, 9))
                .hasMessageContaining("a whole number from 1 to 9");
        assertThatThrownBy(() -> width("1e10").integer("width", 1, 9)).hasMessageContaining("a whole number");
        assertThatThrownBy(() -> width("0").positive("width")).hasMessageContaining("above 0");
        assertThatThrownBy(() -> width("2").number("width", 0, 1)).hasMessageContaining("from 0.0 to 1.0");
        assertThatThrownBy(() -> width("1,").numbers("width")).isInstanceOf(BadInputException.class);
    }

    @Test
    void offersTheNearestNameOrChoice() {
        assertThatThrownBy(() -> Options.of(new TwoBumps(), Map.of("widht", "1")))
                .hasMessage("unknown option of two-bumps 'widht'; did you mean 'width'? Known: centres, width");
        assertThatThrownBy(() -> width("wid").choice("width", "narrow", "wide"))
                .hasMessageContaining("did you mean 'wide'");
        assertThat(width("wide").choice("width", "narrow", "wide")).isEqualTo("wide");
    }

    @Test
    void anUndeclaredOptionIsThePluginsMistake() {
        assertThatThrownBy(() -> width("1").text("height")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void carriesDataAndPreset() {
        assertThatThrownBy(() -> width("1").data()).hasMessage("two-bumps needs data: give a file with --data");
        Options options = width("1").withData(Data.of(1, 2)).withPreset(Preset.PAPER);
        options.data().column()[0] = 9;
        assertThat(options.data().column()).containsExactly(1, 2);
        assertThat(options.preset()).isEqualTo(Preset.PAPER);
    }

    private static Options width(String text) {
        return Options.of(new TwoBumps(), Map.of("width", text));
    }
}
