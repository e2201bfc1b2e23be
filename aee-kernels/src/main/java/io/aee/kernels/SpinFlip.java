package io.aee.kernels;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.kernels.internal.Priorities;
import java.util.List;

/**
 * Metropolis on vectors of bits. It proposes to flip one bit and, now and then, all of them, which crosses between the
 * mirror-image modes of a spin system in one step.
 */
public final class SpinFlip implements LocalKernel<boolean[]> {
    private static final String FLIP_ALL = "flip-all";

    /** Often enough to mix mirror images within a few sweeps of a small lattice, and cheap where there are none. */
    private static final double DEFAULT_FLIP_ALL = 0.05;

    private final double flipAll;

    /** Makes the kernel with its default options. */
    public SpinFlip() {
        this(DEFAULT_FLIP_ALL);
    }

    private SpinFlip(double flipAll) {
        this.flipAll = flipAll;
    }

    /** Returns the share of steps that propose to flip every bit. */
    public double flipAll() {
        return flipAll;
    }

    @Override
    public String description() {
        return "Metropolis flips of one bit, and now and then of every bit";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                FLIP_ALL,
                "",
                "share of proposals that flip every bit; by default " + DEFAULT_FLIP_ALL
                        + ", and 0 under the paper's preset"));
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.LOCAL;
    }

    @Override
    public Class<boolean[]> stateType() {
        return boolean[].class;
    }

    @Override
    public SpinFlip configure(Options options) {
        if (!options.has(FLIP_ALL)) {
            return new SpinFlip(options.preset() == Preset.PAPER ? 0 : DEFAULT_FLIP_ALL);
        }
        double share = options.number(FLIP_ALL);
        if (share < 0 || share >= 1) {
            throw options.invalid(FLIP_ALL, "at least 0 and below 1");
        }
        return new SpinFlip(share);
    }

    @Override
    public Mover<boolean[]> newMover(Target<boolean[]> target) {
        return chain -> {
            boolean[] bits = chain.current().state().clone();
            if (flipAll > 0 && chain.random().nextDouble() < flipAll) {
                for (int i = 0; i < bits.length; i++) {
                    bits[i] = !bits[i];
                }
            } else {
                bits[chain.random().nextInt(bits.length)] ^= true;
            }
            if (chain.target().allows(bits)) {
                chain.propose(chain.evaluate(bits), 0);
            }
        };
    }
}
