import static io.aee.api.model.Distributions.halfCauchy;
import static io.aee.api.model.Distributions.normal;

import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;

/**
 * The effect of coaching on test scores in eight schools, as a hierarchical model. The estimates and their standard
 * errors are from Rubin (1981), "Estimation in parallel randomized experiments", Journal of Educational Statistics 6.
 *
 * <p>Run: aee sample EightSchools.java
 */
public class EightSchools extends DeclaredModel {
    private static final double[] EFFECT = {28, 8, -3, 7, -1, 1, 18, 12};
    private static final double[] ERROR = {15, 10, 16, 11, 9, 11, 10, 18};

    @Override
    protected LogLikelihood declare(Declarations model) {
        var mu = model.scalar("mu", normal(0, 5));
        var tau = model.scalar("tau", halfCauchy(5));
        var theta = model.vector("theta", 8, x -> normal(mu.at(x), tau.at(x)));
        model.simulated(
                "effect_rep",
                8,
                (x, j, random) -> normal(theta.at(x, j), ERROR[j]).draw(random));
        return x -> {
            double sum = 0;
            for (int j = 0; j < 8; j++) {
                sum += normal(theta.at(x, j), ERROR[j]).logDensity(EFFECT[j]);
            }
            return sum;
        };
    }
}
