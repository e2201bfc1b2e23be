package io.aee.bench.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The generator's densities, draws and answers agree with each other. */
class RandomTargetTest {
    private static final int DRAWS = 20_000;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void theMeansAreThoseOfTheExactDraws(long seed) {
        RandomTarget target = new RandomTarget(seed, 6);
        RandomGenerator random = new SplittableRandom(seed);
        List<double[]> draws =
                Stream.generate(() -> target.draw(random)).limit(DRAWS).toList();
        Map<String, Case.Truth> truths = target.toCase(1000).truths();

        for (int i = 0; i < target.dimension(); i++) {
            int axis = i;
            Case.Truth truth = Objects.requireNonNull(truths.get(target.names().get(i)));
            assertThat(draws.stream().mapToDouble(x -> x[axis]).average().orElseThrow())
                    .isCloseTo(truth.mean(), within(4.5 * truth.sd() / Math.sqrt(DRAWS)));
        }
    }

    /** A narrow normal's mass, by importance sampling from the form, is 1 only if its density is that of its draws. */
    @ParameterizedTest
    @EnumSource(Form.Kind.class)
    void aFormsDensityIsThatOfItsDraws(Form.Kind kind) {
        RandomGenerator random = new SplittableRandom(1);
        Form form = kind.form(random);
        double sum = 0;
        double squares = 0;
        for (int draw = 0; draw < 10 * DRAWS; draw++) {
            double[] z = form.draw(2, random);
            double weight = Math.exp(-8 * (z[0] * z[0] + z[1] * z[1]) - form.logDensity(z)) * 8 / Math.PI;
            sum += weight;
            squares += weight * weight;
        }

        assertThat(Math.sqrt(squares) / (10 * DRAWS)).isLessThan(0.02);
        assertThat(sum / (10 * DRAWS)).isCloseTo(1, within(4.5 * Math.sqrt(squares) / (10 * DRAWS)));
    }
}
