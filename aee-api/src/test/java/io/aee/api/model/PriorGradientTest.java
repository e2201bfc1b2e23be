package io.aee.api.model;

import static io.aee.api.model.Distributions.beta;
import static io.aee.api.model.Distributions.cauchy;
import static io.aee.api.model.Distributions.dirichlet;
import static io.aee.api.model.Distributions.exponential;
import static io.aee.api.model.Distributions.gamma;
import static io.aee.api.model.Distributions.halfCauchy;
import static io.aee.api.model.Distributions.inverseGamma;
import static io.aee.api.model.Distributions.logNormal;
import static io.aee.api.model.Distributions.logUniform;
import static io.aee.api.model.Distributions.normal;
import static io.aee.api.model.Distributions.rayleigh;
import static io.aee.api.model.Distributions.student;
import static io.aee.api.model.Distributions.uniform;
import static io.aee.api.model.Distributions.uniformAngle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.DifferentiableReference;
import io.aee.api.Domain;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PriorGradientTest {
    /** Every continuous prior, most with arguments that depend on earlier parameters. */
    private static final class Everything extends DeclaredModel {
        @Override
        protected LogLikelihood declare(Declarations model) {
            var mean = model.scalar("mean", student(4, 1, 2));
            var scale = model.scalar("scale", logNormal(0, 0.3));
            var shape = model.scalar("shape", uniform(2, 5));
            model.scalar("a", logUniform(1, 9));
            model.scalar("b", x -> gamma(shape.at(x), scale.at(x)));
            model.scalar("c", x -> inverseGamma(shape.at(x), scale.at(x)));
            model.scalar("d", x -> beta(shape.at(x), 2));
            model.scalar("e", x -> rayleigh(scale.at(x)));
            model.scalar("f", x -> halfCauchy(scale.at(x)));
            model.scalar("g", x -> normal(mean.at(x), 3).truncated(-1, 4));
            model.scalar("h", x -> exponential(scale.at(x)));
            model.scalar("angle", uniformAngle());
            model.simplex("w", x -> dirichlet(shape.at(x), 2, 3));
            model.ordered("cuts", 3, x -> normal(mean.at(x), 2));
            var effects = model.vector("effects", 3, x -> normal(mean.at(x), scale.at(x)));
            model.vector("more", 3, (x, j) -> cauchy(effects.at(x, j), 1));
            return LogLikelihood.withGradient((x, gradient) -> {
                gradient[effects.index(1)] += 2 - effects.at(x, 1);
                gradient[mean.index()] += 1;
                return mean.at(x) - Math.pow(2 - effects.at(x, 1), 2) / 2;
            });
        }
    }

    @Test
    void priorsAddTheirGradientsToTheLikelihoods() {
        DeclaredModel model = new Everything();
        Domain domain = model.domain();
        DifferentiableReference prior =
                (DifferentiableReference) model.reference().orElseThrow();
        RandomGenerator random = new SplittableRandom(1);
        for (int draw = 0; draw < 20; draw++) {
            double[] x = prior.draw(random);
            double[] gradient = new double[x.length];

            assertThat(model.valueAndGradient().orElseThrow().apply(x, gradient))
                    .isEqualTo(model.logDensity(x));
            assertThat(domain.freeGradient(x, gradient))
                    .containsExactly(differences(domain, model::logDensity, x), within(1e-4));
            assertThat(prior.freeGradient(domain, x))
                    .containsExactly(differences(domain, prior::logDensity, x), within(1e-4));
        }
    }

    @Test
    void theWideReferenceHasAGradientToo() {
        DeclaredModel model = new Everything();
        RandomGenerator random = new SplittableRandom(2);
        List<double[]> around =
                Stream.generate(() -> model.start(random)).limit(30).toList();
        DifferentiableReference wide =
                (DifferentiableReference) model.wideReference(around, 3).orElseThrow();

        assertThat(wide.freeGradient(model.domain(), around.get(0)))
                .containsExactly(differences(model.domain(), wide::logDensity, around.get(0)), within(1e-4));
    }

    private static double[] differences(Domain domain, ToDoubleFunction<double[]> logDensity, double[] x) {
        double[] slopes = new double[domain.freeDimension()];
        for (int i = 0; i < slopes.length; i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] free = domain.toFree(x);
                free[i] += sign * 1e-6;
                double[] moved = domain.fromFree(free);
                slopes[i] += sign * (logDensity.applyAsDouble(moved) + domain.logJacobian(moved)) / 2e-6;
            }
        }
        return slopes;
    }
}
