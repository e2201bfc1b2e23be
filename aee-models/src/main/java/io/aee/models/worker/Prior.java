package io.aee.models.worker;

import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.Distribution;
import io.aee.api.model.LogLikelihood;
import java.util.Map;

/** The independent priors that a worker declares, as a model with no data. */
final class Prior extends DeclaredModel {
    private final Map<String, Distribution> priors;

    Prior(Map<String, Distribution> priors) {
        this.priors = priors;
    }

    @Override
    protected LogLikelihood declare(Declarations model) {
        priors.forEach(model::scalar);
        return LogLikelihood.withGradient((x, gradient) -> 0);
    }
}
