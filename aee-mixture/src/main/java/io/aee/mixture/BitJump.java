package io.aee.mixture;

import io.aee.api.BinaryTarget;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.SpinFlip;
import io.aee.kernels.internal.Priorities;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.discrete.DiscreteSurveyor;
import io.aee.mixture.internal.discrete.JumpMover;
import java.util.List;
import java.util.Optional;

/**
 * The default for bits. During warm-up it searches for the modes and fits a mixture of independent bits to their mass; it
 * then proposes from that mixture, with an exact Metropolis-Hastings ratio. Flips and swaps take over where the fit is poor.
 */
public final class BitJump implements MappingKernel<boolean[]> {
    private final SpinFlip flips;

    /** Makes the kernel with its default options. */
    public BitJump() {
        this(new SpinFlip());
    }

    private BitJump(SpinFlip flips) {
        this.flips = flips;
    }

    @Override
    public String description() {
        return "Maps the modes of bits during warm-up and jumps between them, with flips and swaps to fall back on";
    }

    @Override
    public List<Option> options() {
        return flips.options();
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.jumping(preset);
    }

    @Override
    public Class<boolean[]> stateType() {
        return boolean[].class;
    }

    @Override
    public Optional<String> objection(Target<boolean[]> target) {
        if (!(target instanceof BinaryTarget bits)) {
            return Optional.of("it needs a BinaryTarget");
        }
        if (bits.size() > BinaryTarget.MAX_SIZE) {
            return Optional.of("the most bits are " + BinaryTarget.MAX_SIZE + ", not " + bits.size());
        }
        return surveyor(target).isPresent() ? Optional.empty() : Optional.of("it has too many bits to map");
    }

    @Override
    public BitJump configure(Options options) {
        return new BitJump(flips.configure(options));
    }

    @Override
    public Optional<LocalKernel<boolean[]>> formerDefault() {
        return Optional.of(flips);
    }

    @Override
    public Mover<boolean[]> newMover(Target<boolean[]> target) {
        return new JumpMover<>(new Walk<>(spaceOf(target), flips.flipAll()));
    }

    @Override
    public Optional<Surveyor<boolean[]>> surveyor(Target<boolean[]> target) {
        return DiscreteSurveyor.of(spaceOf(target), flips.flipAll() > 0);
    }

    private static StateSpace<boolean[]> spaceOf(Target<boolean[]> target) {
        return StateSpace.ofBits(((BinaryTarget) target).size());
    }
}
