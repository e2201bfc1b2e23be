package example.wells;

import com.google.inject.AbstractModule;
import io.aee.api.RingStrategy;
import io.aee.core.KernelChoice;
import io.aee.kernels.RandomWalk;
import io.aee.kernels.Slice;
import io.aee.rings.StochasticApproximationRings;

/** How to sample. */
public final class LadderModule extends AbstractModule {
    @Override
    protected void configure() {
        bind(RingStrategy.class).to(StochasticApproximationRings.class);
        // Slice sampling on the cold level, and cheaper random-walk steps on the hot ones.
        bind(KernelChoice.class).toInstance(temperature -> temperature == 1 ? new Slice() : new RandomWalk());
    }
}
