package io.aee.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({
        "4.47812, 0.0083, 4.4781",
        "-226.7812, 0.15, -226.78",
        "1000000.123, 0.25, 1000000.12",
        "1.23456e-9, 2e-12, 1.2346e-9",
        "123456, 3000, 123456",
        "1.23456e20, 1e17, 1.2346e20",
        "0.5, 0, 0.5000",
        "NaN, 1, -",
        "-Infinity, 1, -inf"
    })
    void showsTheDigitsThatAnErrorJustifies(double value, double error, String expected) {
        assertThat(Text.toScale(value, error)).isEqualTo(expected);
    }

    @Test
    void aColumnHasOneFormat() {
        assertThat(Text.shares(new double[] {0.1666, 3.66e-5, 1}, new double[] {6e-3, 4.7e-9, 0}))
                .containsExactly("0.166600", "0.000037", "1.000000");
        assertThat(Text.column(new double[] {21.2853, 0.33121, Double.NaN, 1}, new double[] {0.6, 0.02, 1, 0}))
                .containsExactly("21.285", "0.331", "-", "1.000");
        assertThat(Text.column(new double[] {2459000.51, -9.996e-12}, new double[] {0.1, 1e-13}))
                .containsExactly("2.45900051e6", "-1.00e-11");
    }

    @Test
    void writesCountsAndTimes() {
        assertThat(Text.count(1_234_567, "evaluation")).isEqualTo("1,234,567 evaluations");
        assertThat(Text.count(1, "mode")).isEqualTo("1 mode");
        assertThat(Text.clock(65)).isEqualTo("1:05");
        assertThat(Text.clock(3725)).isEqualTo("1:02:05");
    }

    @Test
    void usersTextCannotSteerTheTerminalOrTheShell() {
        assertThat(Text.oneLine("a\u001b[2J\nb")).isEqualTo("a [2J b");
        assertThat(Text.shellWord(Path.of("it's $HOME"))).isEqualTo("'it'\\''s $HOME'");
    }
}
