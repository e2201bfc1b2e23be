package io.aee.api.check;

import static io.aee.api.check.Models.onlyFailure;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Codec;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.check.Models.Bell;
import io.aee.api.check.Models.Count;
import io.aee.api.check.Models.Positive;
import java.io.DataInput;
import java.io.DataOutput;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetChecksTest {
    private static String failure(Target<?> target, String check) {
        return onlyFailure(Checks.target(target), check);
    }

    private static Bell withGradient(ToDoubleFunction<double[]> density, UnaryOperator<double[]> gradient) {
        return new Bell() {
            @Override
            public double logDensity(double[] x) {
                return density.applyAsDouble(x);
            }

            @Override
            public Optional<UnaryOperator<double[]>> gradient() {
                return Optional.of(gradient);
            }
        };
    }

    private static Positive withReference(
            Function<RandomGenerator, double[]> draw, ToDoubleFunction<double[]> density) {
        return new Positive() {
            @Override
            public Optional<Reference<double[]>> reference() {
                return reference(draw, density);
            }
        };
    }

    private static Count die(Function<RandomGenerator, Integer> draw) {
        return new Count(6, 1) {
            @Override
            public Optional<Reference<Integer>> reference() {
                return Positive.reference(draw, n -> -Math.log(6));
            }
        };
    }

    @Test
    void rightTargetsPass() {
        Checks.target(new Positive()).assertPassed();
        Checks.target(die(random -> random.nextInt(6))).assertPassed();
    }

    @Test
    void rightGradientsPassDespiteKinksOffsetsAndScales() {
        Checks.target(withGradient(x -> 1e6 - Math.abs(x[0]) - Math.log1p(1e8 * x[1] * x[1]), x ->
                        new double[] {-Math.signum(x[0]), -2e8 * x[1] / (1 + 1e8 * x[1] * x[1])}))
                .assertPassed();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 1.01, Double.NaN})
    void findsAWrongGradient(double factor) {
        Bell target = withGradient(new Bell()::logDensity, x -> new double[] {-x[0], -factor * x[1]});
        assertThat(failure(target, "gradient")).contains("for x.2");
    }

    @Test
    void findsAReferenceWhoseDrawsHaveAnotherShape() {
        Positive target = withReference(random -> new double[] {1.3 * random.nextExponential()}, x -> -x[0]);
        assertThat(failure(target, "reference")).contains("do not follow its density");
    }

    @Test
    void findsAReferenceThatIsNotNormalised() {
        Positive target = withReference(random -> new double[] {random.nextExponential()}, x -> Math.log(2) - x[0]);
        assertThat(failure(target, "reference")).containsPattern("about (1\\.9|2\\.0)");
    }

    @Test
    void findsAReferenceThatMissesPartOfTheTarget() {
        Positive target = withReference(
                random -> new double[] {random.nextDouble()}, x -> x[0] < 1 ? 0 : Double.NEGATIVE_INFINITY);
        assertThat(failure(target, "reference")).contains("where the target is positive");
    }

    @Test
    void findsALoadedDiscreteReference() {
        assertThat(failure(die(random -> random.nextInt(7) % 6), "reference")).contains("came up");
    }

    @Test
    void findsATargetThatIsNotDeterministic() {
        RandomGenerator noise = new SplittableRandom(1);
        Bell target = withGradient(x -> 1e-9 * noise.nextDouble() - x[0] * x[0], x -> x);
        assertThat(failure(target, "deterministic")).startsWith("logDensity gave");
    }

    @Test
    void findsATargetThatSortsItsArgument() {
        Bell target = new Bell() {
            @Override
            public double logDensity(double[] x) {
                Arrays.sort(x);
                return super.logDensity(x);
            }
        };
        assertThat(failure(target, "argument")).startsWith("logDensity changes");
    }

    @Test
    void findsScratchSpaceInAField() {
        Bell target = new Bell() {
            private final double[] scratch = new double[200];

            @Override
            public double logDensity(double[] x) {
                Arrays.setAll(scratch, i -> Math.sin(i * x[0]) - x[i % 2] * x[i % 2]);
                // Hands over in mid-call, so that the test does not depend on how busy the machine is.
                LockSupport.parkNanos(1000);
                return Arrays.stream(scratch).sum();
            }
        };
        assertThat(failure(target, "threads")).contains("scratch");
    }

    @Test
    void findsACodecThatLosesPrecision() {
        Positive target = new Positive() {
            @Override
            public Codec<double[]> codec() {
                return Count.codec((out, x) -> out.writeFloat((float) x[0]), in -> new double[] {in.readFloat()});
            }
        };
        assertThat(failure(target, "saving")).contains("bit for bit");
    }

    @Test
    void findsACodecThatReadsLessThanItWrote() {
        Count target = new Count(6, 1) {
            @Override
            public Codec<Integer> codec() {
                return codec(DataOutput::writeInt, DataInput::readUnsignedShort);
            }
        };
        assertThat(failure(target, "saving")).contains("never read");
    }

    @Test
    void findsNamesThatDoNotMatchTheValues() {
        Bell target = new Bell() {
            @Override
            public List<String> names() {
                return List.of("a", "b", "c");
            }
        };
        assertThat(failure(target, "values")).isEqualTo("there are 3 names, but 2 values");
    }

    @Test
    void reportsAMissingStartAndWhatATargetThrows() {
        assertThat(failure(withGradient(x -> Double.NaN, x -> x), "start")).contains("positive density");
        assertThat(failure(withGradient(x -> x[2], x -> x), "start"))
                .contains("ArrayIndexOutOfBounds", "TargetChecksTest.java");
    }

    @Test
    void aBatchMethodMustAgreeWithTheDensity() {
        DoubleFunction<Bell> offBy = error -> new Bell() {
            @Override
            public Optional<Function<List<double[]>, double[]>> batchLogDensity() {
                return Optional.of(states ->
                        states.stream().mapToDouble(x -> logDensity(x) + error).toArray());
            }
        };

        Checks.target(offBy.apply(0)).assertPassed();
        assertThat(failure(offBy.apply(1e-9), "batch")).contains("would depend on timing");
    }
}
