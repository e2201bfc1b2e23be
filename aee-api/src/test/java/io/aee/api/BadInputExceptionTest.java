package io.aee.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputExceptionTest {
    private static final List<String> KNOWN = List.of("quantile", "fixed", "stochastic-approximation", "sa", "mixed");

    @ParameterizedTest
    @CsvSource({"quantlie, quantile", "FIXED, fixed", "stochastic, stochastic-approximation", "mixed2, mixed", "s, sa"})
    void offersTheNearestName(String given, String nearest) {
        assertThat(BadInputException.unknown("ring strategy", given, KNOWN))
                .hasMessage("unknown ring strategy '" + given + "'; did you mean '" + nearest
                        + "'? Known: fixed, mixed, quantile, sa, stochastic-approximation");
    }

    @Test
    void ignoresTheCaseOfKnownNamesToo() {
        assertThat(BadInputException.unknown("column", "age", List.of("AGE", "ape", "wage")))
                .hasMessageContaining("did you mean 'AGE'");
    }

    @Test
    void saysWhenThereIsNothingToChooseFrom() {
        assertThat(BadInputException.unknown("option", "x", List.of()))
                .hasMessage("unknown option 'x'; there are none");
    }
}
