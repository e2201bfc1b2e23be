package io.aee.kernels;

import io.aee.api.Mover;
import io.aee.api.Options;
import io.aee.api.Target;
import io.aee.kernels.internal.local.ShapeChoice;
import io.aee.kernels.internal.local.SliceMover;

/** Slice sampling (Neal 2003) along one axis of the modes' shape at a time. A step takes about five evaluations. */
public final class Slice extends ContinuousKernel {
    /** Makes the kernel with its default options. */
    public Slice() {
        this(ShapeChoice.AUTOMATIC);
    }

    private Slice(ShapeChoice shape) {
        super(shape);
    }

    @Override
    public String description() {
        return "Slice sampling along one axis at a time, with stepping out";
    }

    @Override
    public Slice configure(Options options) {
        return new Slice(ShapeChoice.of(options));
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return new SliceMover(domainOf(target), shape);
    }
}
