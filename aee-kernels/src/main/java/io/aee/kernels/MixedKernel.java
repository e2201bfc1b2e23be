package io.aee.kernels;

import io.aee.api.ContinuousTarget;
import io.aee.api.LocalKernel;
import io.aee.api.Target;
import io.aee.kernels.internal.walk.StateSpace;
import java.util.Optional;

/** What the kernels for vectors with discrete coordinates have in common. */
abstract class MixedKernel implements LocalKernel<double[]> {
    static StateSpace<double[]> spaceOf(Target<double[]> target) {
        return StateSpace.of(ContinuousKernel.domainOf(target));
    }

    @Override
    public boolean movesAnyCoordinates() {
        return true;
    }

    @Override
    public Class<double[]> stateType() {
        return double[].class;
    }

    @Override
    public Optional<String> objection(Target<double[]> target) {
        return target instanceof ContinuousTarget vectors && vectors.domain().hasDiscrete()
                ? Optional.empty()
                : Optional.of("it needs a domain with an integer or a category");
    }
}
