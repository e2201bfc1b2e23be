package example.wells;

import com.google.inject.AbstractModule;
import io.aee.core.AeeModule;

/** What to sample. */
public final class ParticleModule extends AbstractModule {
    @Override
    protected void configure() {
        bind(Potential.class).to(TiltedWells.class);
        bind(AeeModule.TARGET).to(Particle.class);
    }
}
