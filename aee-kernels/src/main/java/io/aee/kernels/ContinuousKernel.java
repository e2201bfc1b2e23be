package io.aee.kernels;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Option;
import io.aee.api.Target;
import io.aee.kernels.internal.gradient.Gradients;
import io.aee.kernels.internal.local.ShapeChoice;
import java.util.List;
import java.util.Optional;

/** What the kernels that move in a domain's free coordinates have in common. */
abstract class ContinuousKernel implements LocalKernel<double[]> {
    final ShapeChoice shape;

    ContinuousKernel(ShapeChoice shape) {
        this.shape = shape;
    }

    static Domain domainOf(Target<double[]> target) {
        return ((ContinuousTarget) target).domain();
    }

    @Override
    public List<Option> options() {
        return List.of(ShapeChoice.OPTION);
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
        return objectionToDomain(target);
    }

    /** Returns the objection of a kernel that needs a gradient. */
    static Optional<String> objectionWithGradient(Target<double[]> target) {
        return objectionToDomain(target)
                .or(() -> Gradients.offered(target) ? Optional.empty() : Optional.of("it needs a gradient"));
    }

    private static Optional<String> objectionToDomain(Target<double[]> target) {
        if (!(target instanceof ContinuousTarget continuous)) {
            return Optional.of("it needs a ContinuousTarget");
        }
        return continuous.domain().hasDiscrete()
                ? Optional.of("it cannot move integers or categories, as mixed-jump and mixed-walk can")
                : Optional.empty();
    }
}
