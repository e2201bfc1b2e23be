package io.aee.mixture.internal.discrete;

import io.aee.api.BadInputException;
import io.aee.api.Reference;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.kernels.internal.walk.StateSpace;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/**
 * A discrete or mixed target's atlas. Immutable.
 *
 * @param halves the fits of the even and the odd replicates
 * @param overlaps for each round so far, the mass that target and mixture had in common, in the worse half
 * @param telling whether the last round had enough draws to show what the fit lacks, and showed nothing heavy
 * @param list the modes, of which there are none until the atlas is concluded
 */
record DiscreteAtlas<S>(
        StateSpace<S> space, List<HalfFit<S>> halves, List<Double> overlaps, boolean telling, MetastableSets<S> list)
        implements Atlas<S> {
    private static final int VERSION = 2;

    /** The rounds that even a perfect fit gets, for the ladder's states to show what it lacks. */
    private static final int FEWEST_ROUNDS = 4;

    /** At this overlap there is little left to gain. */
    private static final double NEAR_PERFECT = 0.88;

    /** Below this overlap the ladder alone does better, unless the mixture joins modes; below the second, always. */
    private static final double USEFUL = 0.1;

    private static final double HOPELESS = 0.005;

    /** Fitting goes on while the overlap grows by this factor over so many rounds, or by the second if it is not useful. */
    private static final double GAIN = 1.05;

    private static final double STEEP_GAIN = 2;
    private static final int WINDOW = 3;

    /** Fewer rounds than this may have been too short to show a gain, and a fit that is not useful gets no more. */
    private static final int TELLING_ROUNDS = 6;

    /** Returns how often the atlas has been redrawn. */
    int edition() {
        return overlaps.size();
    }

    private double overlap(int roundsAgo) {
        return roundsAgo < edition() ? overlaps.get(edition() - 1 - roundsAgo) : 0;
    }

    /** Returns the median of the latest overlaps, since each is noisy. */
    private double lately() {
        List<Double> latest = overlaps.subList(Math.max(0, edition() - WINDOW), edition());
        return latest.stream().sorted().skip(latest.size() / 2).findFirst().orElse(0.0);
    }

    /** Returns whether the mixture would be of no use, whatever its modes. */
    boolean hopeless() {
        return lately() < HOPELESS;
    }

    @Override
    public View<S> forReplicate(int replicate) {
        int half = replicate % halves.size();
        return new View<>(
                this, half, new MixtureDensity<>(space, halves.get(half).mixture()));
    }

    @Override
    public List<Mode<S>> modes() {
        return list.modes();
    }

    @Override
    public int modeOf(S state) {
        return forReplicate(0).modeOf(state);
    }

    @Override
    public Reference<S> approximation() {
        return forReplicate(0).approximation();
    }

    @Override
    public double unseenMass() {
        return list.unseenMass();
    }

    /** Independent labels have thin tails, so however well the bulk fits the ladder is needed to find what lies beyond. */
    @Override
    public boolean fitsWell() {
        return false;
    }

    @Override
    public boolean settled() {
        if (edition() < FEWEST_ROUNDS) {
            // A fit that only lacks a mode is far from the ladder's states too, but has been useful in its own strata.
            return edition() > 1 && overlap(0) < HOPELESS * HOPELESS && Collections.max(overlaps) < USEFUL;
        }
        double now = overlap(0);
        if (Math.max(now, lately()) < USEFUL) {
            return now <= STEEP_GAIN * overlap(WINDOW) || now < HOPELESS || edition() >= TELLING_ROUNDS;
        }
        boolean stalled = edition() >= TELLING_ROUNDS && now < GAIN * overlap(WINDOW);
        return telling && (now >= NEAR_PERFECT || stalled);
    }

    @Override
    public boolean worthUsing() {
        return lately() >= (list.needsJumps() ? HOPELESS : USEFUL);
    }

    @Override
    public List<Warning> warnings() {
        return List.of();
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(VERSION);
        Lists.write(halves, (fit, to) -> fit.write(space, to), out);
        Lists.writeDoubles(overlaps, out);
        out.writeBoolean(telling);
        list.write(space, out);
    }

    static <S> DiscreteAtlas<S> read(StateSpace<S> space, DataInput in) throws IOException {
        int version = in.readInt();
        if (version > VERSION) {
            throw new BadInputException("the atlas was saved in version " + version + ", but this release reads up to "
                    + VERSION + ": upgrade aee");
        }
        return new DiscreteAtlas<>(
                space,
                Lists.read(from -> HalfFit.read(space, version, from), in),
                Lists.readDoubles(in),
                in.readBoolean(),
                MetastableSets.read(space, in));
    }

    /** The atlas as one replicate has it, with its own half's fit. One thread uses it at a time. */
    record View<S>(DiscreteAtlas<S> atlas, int half, MixtureDensity<S> density) implements Atlas<S> {
        HalfFit<S> fit() {
            return atlas.halves.get(half);
        }

        int edition() {
            return atlas.edition();
        }

        /** A state belongs to the mode of its most responsible component, or of the other half's if this one has none. */
        @Override
        public int modeOf(S state) {
            if (modes().size() <= 1) {
                return modes().size() - 1;
            }
            int from = half;
            MixtureDensity.Value value = density.at(state);
            if (value.defensiveShare() > 0.5) {
                int other = atlas.halves.size() - 1 - half;
                MixtureDensity.Value second = atlas.forReplicate(other).density.at(state);
                from = second.logDensity > value.logDensity ? other : half;
                value = second.logDensity > value.logDensity ? second : value;
            }
            return atlas.list.modeOfComponent().get(from).get(value.top);
        }

        @Override
        public MixtureDensity<S> approximation() {
            return density;
        }

        @Override
        public List<Mode<S>> modes() {
            return atlas.modes();
        }

        @Override
        public double unseenMass() {
            return atlas.unseenMass();
        }

        @Override
        public boolean fitsWell() {
            return atlas.fitsWell();
        }

        @Override
        public boolean settled() {
            return atlas.settled();
        }

        @Override
        public List<Warning> warnings() {
            return atlas.warnings();
        }
    }
}
