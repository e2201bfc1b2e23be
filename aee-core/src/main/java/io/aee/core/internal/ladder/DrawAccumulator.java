package io.aee.core.internal.ladder;

import io.aee.api.Codec;
import io.aee.api.Period;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.core.SamplingException;
import io.aee.core.internal.parallel.Abandoned;
import io.aee.core.internal.state.Moments;
import io.aee.core.internal.state.Tally;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums up every draw of a cold chain in one block: the target's quantities, then the cosine and sine of each periodic
 * one, and the visits to each mode. A state is looked at once, however long the chain stays there, unless a quantity
 * is simulated.
 *
 * <p>Weights are rounded to multiples of {@link #GRAIN}, and what is left of one is carried to the next. States of next to
 * no weight are thus hardly ever looked at, and sums of weights are exact.
 */
public final class DrawAccumulator<S> implements Versioned {
    /** The variance that rounding to this adds is 1 / 25,000 of that of independent draws. */
    private static final double GRAIN = 1.0 / 64;

    private final int quantities;
    private final boolean simulates;
    private final int[] periodic;
    private final Period[] periods;
    private final ValueRecheck recheck = new ValueRecheck();
    private Moments moments;
    private double[] visits = new double[0];
    private Tally tally = new Tally();
    private long stay;
    private Pools pools = Pools.NONE;

    /** The part of a grain that is carried to the next weight. */
    private double carried = 0.5;

    DrawAccumulator(Target<S> target) {
        quantities = target.names().size();
        simulates = IntStream.range(0, quantities).anyMatch(target::isSimulated);
        periodic = periodicQuantities(target);
        periods = Arrays.stream(periodic)
                .mapToObj(i -> target.period(i).orElseThrow())
                .toArray(Period[]::new);
        moments = new Moments(quantities + 2 * periodic.length);
    }

    /** Returns the indices of the periodic quantities, in the order of their cosines and sines. */
    public static int[] periodicQuantities(Target<?> target) {
        return IntStream.range(0, target.names().size())
                .filter(i -> target.period(i).isPresent())
                .toArray();
    }

    /** The moments of the quantities and of the indicators of the modes, the pools, and the counts of whole values. */
    public record Sums(Moments quantities, Moments modes, Pools pools, Tally tally) {}

    void open(int modes) {
        moments = new Moments(quantities + 2 * periodic.length);
        visits = new double[modes];
        tally = new Tally();
        pools = Pools.NONE;
    }

    void pooled(int size, double logMeanWeight) {
        pools = pools.and(Pools.of(size, logMeanWeight));
    }

    /** Counts one more iteration at the current state. */
    void stay() {
        stay++;
    }

    /** Records the iterations spent at a state, which the chain is about to leave. */
    void leave(S state, Target<S> target, @Nullable Atlas<S> atlas, RandomGenerator random) {
        add(state, (double) stay, target, atlas, random);
        stay = 0;
    }

    /** Records a state with a weight, in iterations. */
    void weigh(S state, double weight, Target<S> target, @Nullable Atlas<S> atlas, RandomGenerator random) {
        double grains = carried + weight / GRAIN;
        double whole = Math.floor(grains);
        carried = grains - whole;
        add(state, whole * GRAIN, target, atlas, random);
    }

    private void add(S state, double weight, Target<S> target, @Nullable Atlas<S> atlas, RandomGenerator random) {
        if (weight == 0) {
            return;
        }
        for (double left = weight; left > 0; ) {
            double part = simulates && left >= 2 ? 1 : left;
            double[] values =
                    weight < 1 ? valuesOrNull(state, weight, target, random) : recheck.values(target, state, random);
            if (values == null) {
                return;
            }
            moments.add(periodic.length == 0 ? values : withAngles(values), part);
            tally.add(values, part);
            left -= part;
        }
        int mode = atlas == null ? -1 : atlas.modeOf(state);
        if (mode >= 0) {
            visits[mode] += weight;
        }
    }

    /**
     * A light state may lie where a chain would never have gone. If its values fail or are not finite, that counts only with
     * the chance that a chain visits it, which is its weight. Otherwise it is left out.
     */
    private double @Nullable [] valuesOrNull(S state, double weight, Target<S> target, RandomGenerator random) {
        try {
            double[] values = recheck.values(target, state, random);
            return finite(values) || random.nextDouble() < weight ? values : null;
        } catch (SamplingException | Abandoned e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            if (random.nextDouble() < weight) {
                throw e;
            }
            return null;
        }
    }

    private static boolean finite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private double[] withAngles(double[] values) {
        double[] all = Arrays.copyOf(values, quantities + 2 * periodic.length);
        for (int j = 0; j < periodic.length; j++) {
            double angle = 2 * Math.PI * values[periodic[j]] / periods[j].length();
            all[quantities + 2 * j] = Math.cos(angle);
            all[quantities + 2 * j + 1] = Math.sin(angle);
        }
        return all;
    }

    Sums sums() {
        return new Sums(moments, Moments.ofIndicators(visits, moments.count()), pools, tally);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        moments.write(out);
        Codec.DOUBLES.write(visits, out);
        out.writeLong(stay);
        pools.write(out);
        tally.save(out);
        out.writeDouble(carried);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        moments = Moments.read(in, version > 3);
        visits = Codec.DOUBLES.read(in);
        stay = in.readLong();
        pools = version > 2 ? Pools.read(in) : Pools.NONE;
        tally = new Tally();
        if (version > 3) {
            tally.restore(in);
            carried = in.readDouble();
        }
    }

    /** That of the chain's task. */
    @Override
    public int version() {
        return 4;
    }
}
