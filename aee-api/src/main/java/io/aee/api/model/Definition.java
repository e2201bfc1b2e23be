package io.aee.api.model;

import io.aee.api.ValueAndGradient;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that follows from a model's declarations. The prior's gradient is there only if the likelihood has one. */
record Definition(
        List<String> names,
        JointPrior prior,
        @Nullable PriorGradient priorGradient,
        LogLikelihood likelihood,
        Outputs outputs) {
    Optional<ValueAndGradient> valueAndGradient() {
        PriorGradient ofPrior = priorGradient;
        if (ofPrior == null || !(likelihood instanceof DifferentiableLikelihood differentiable)) {
            return Optional.empty();
        }
        return Optional.of((x, gradient) -> {
            double logPrior = prior.logDensity(x);
            if (!Double.isFinite(logPrior)) {
                return logPrior;
            }
            double logLikelihood = differentiable.together().apply(x, gradient);
            ofPrior.addTo(x, gradient);
            return logPrior + logLikelihood;
        });
    }
}
