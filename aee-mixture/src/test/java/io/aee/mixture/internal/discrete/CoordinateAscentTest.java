package io.aee.mixture.internal.discrete;

import static io.aee.api.model.Distributions.bernoulli;
import static io.aee.api.model.Distributions.normal;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Chain;
import io.aee.api.check.SingleChain;
import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;
import io.aee.kernels.internal.walk.StateSpace;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Each of four indicators, which are nearly always 0, holds its coefficient at 0 or at 3. */
class CoordinateAscentTest {
    private static final DeclaredModel TARGET = new DeclaredModel() {
        @Override
        protected LogLikelihood declare(Declarations model) {
            var on = model.vector("on", 4, bernoulli(0.05));
            model.vector("coefficient", 4, (x, i) -> normal(3 * on.at(x, i), 0.1));
            return x -> 0;
        }
    };

    private static final StateSpace<double[]> SPACE = StateSpace.of(TARGET.domain());

    private final Chain<double[]> chain =
            new SingleChain<>(TARGET, 1, new double[] {1, 1, 1, 1, 3, 3, 3, 3}, new SplittableRandom(1));

    private CoordinateAscent<double[]> ascent(long limit) {
        return new CoordinateAscent<>(SPACE, chain, chain.current(), limit);
    }

    @Test
    void theProfileDensityLeadsOnFromWhereSingleCoordinatesAreStuck() {
        LocalMaximum<double[]> stuck = ascent(1000).finish(List.of());
        CoordinateAscent<double[]> profile = ascent(1000);
        profile.ascendProfile(stuck);

        assertThat(stuck.site().labels).containsOnly(1);
        assertThat(SPACE.site(profile.point().state()).labels).containsOnly(0);
    }

    @Test
    void theProfileAscentKeepsToItsLimit() {
        CoordinateAscent<double[]> profile = ascent(15);
        profile.ascendProfile(ascent(1000).finish(List.of()));

        assertThat(profile.evaluations()).isEqualTo(15);
    }
}
