package io.aee.api.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Codec;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Small targets that are right, from which the tests derive broken ones. */
final class Models {
    private Models() {}

    /** A standard normal in the plane, with no reference. */
    static class Bell implements ContinuousTarget {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double logDensity(double[] x) {
            return -(x[0] * x[0] + x[1] * x[1]) / 2;
        }
    }

    /** A Gamma(3) density under an exponential prior. */
    static class Positive implements ContinuousTarget {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Domain domain() {
            return Domain.positive(1);
        }

        @Override
        public double logDensity(double[] x) {
            return 2 * Math.log(x[0]) - 2 * x[0];
        }

        @Override
        public Optional<Reference<double[]>> reference() {
            return reference(random -> new double[] {random.nextExponential()}, x -> -x[0]);
        }

        static <S> Optional<Reference<S>> reference(Function<RandomGenerator, S> draw, ToDoubleFunction<S> density) {
            return Optional.of(new Reference<>() {
                @Override
                public S draw(RandomGenerator random) {
                    return draw.apply(random);
                }

                @Override
                public double logDensity(S state) {
                    return density.applyAsDouble(state);
                }
            });
        }
    }

    /** A state that is no vector: a whole number from 0 up to a size, with geometric probabilities and no reference. */
    static class Count implements Target<Integer> {
        private final int size;
        private final double slope;

        Count(int size, double slope) {
            this.size = size;
            this.slope = slope;
        }

        @Override
        public Class<Integer> stateType() {
            return Integer.class;
        }

        @Override
        public double logDensity(Integer n) {
            return n >= 0 && n < size ? -slope * n : Double.NEGATIVE_INFINITY;
        }

        @Override
        public Integer start(RandomGenerator random) {
            return random.nextInt(size);
        }

        @Override
        public List<String> names() {
            return List.of("n");
        }

        @Override
        public double[] values(Integer n) {
            return new double[] {n};
        }

        @Override
        public Codec<Integer> codec() {
            return codec(DataOutput::writeInt, DataInput::readInt);
        }

        interface Writer<S> {
            void write(DataOutput out, S state) throws IOException;
        }

        interface Reader<S> {
            S read(DataInput in) throws IOException;
        }

        static <S> Codec<S> codec(Writer<S> writer, Reader<S> reader) {
            return new Codec<>() {
                @Override
                public void write(S state, DataOutput out) throws IOException {
                    writer.write(out, state);
                }

                @Override
                public S read(DataInput in) throws IOException {
                    return reader.read(in);
                }
            };
        }
    }

    /** Returns the detail of the one check that failed, which must be this one. */
    static String onlyFailure(Report report, String check) {
        assertThat(report.checks(Finding.Status.FAILED)).as("%s", report).containsExactly(check);
        assertThatThrownBy(report::assertPassed)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(check);
        return report.findings().stream()
                .filter(finding -> finding.check().equals(check))
                .findFirst()
                .orElseThrow()
                .detail();
    }
}
