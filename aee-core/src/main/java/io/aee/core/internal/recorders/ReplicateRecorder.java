package io.aee.core.internal.recorders;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.core.internal.ladder.DrawAccumulator;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Pools;
import io.aee.core.internal.state.Tally;
import io.aee.core.internal.state.Thinned;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One replicate's output after warm-up. */
public final class ReplicateRecorder<S> implements Versioned {
    private final Thinned<Point<S>> draws;
    private final Batches quantities = new Batches();
    private final Batches modes = new Batches();
    private Tally tally = new Tally();
    private List<Double> logWeights = new ArrayList<>();
    private List<Pools> pools = new ArrayList<>();

    /** Keeps at least this many draws, and fewer than twice as many. */
    public ReplicateRecorder(int draws, Codec<Point<S>> codec) {
        this.draws = new Thinned<>(2 * draws, codec);
    }

    /** Records the cold chain's block. */
    public void record(LevelChain.BlockReport<S> report) {
        DrawAccumulator.Sums sums = report.sums();
        if (sums != null) {
            draws.extend(report.visited(), point -> point);
            quantities.add(sums.quantities());
            modes.add(sums.modes());
            tally.add(sums.tally());
            if (sums.pools().size() > 0) {
                pools.add(sums.pools());
            }
        }
    }

    /** Returns the kept draws. */
    public Thinned<Point<S>> draws() {
        return draws;
    }

    /** Returns the batches of the quantities, laid out as in {@link DrawAccumulator}. */
    public Batches quantities() {
        return quantities;
    }

    /** Returns the batches of the modes' indicators. */
    public Batches modes() {
        return modes;
    }

    /** Returns the counts of whole values. They lack the draws from before a checkpoint of version 2 or less. */
    public Tally tally() {
        return tally;
    }

    /** Returns log(target / approximation) at independent draws from the atlas's approximation, to read or add to. */
    public List<Double> logWeights() {
        return logWeights;
    }

    /** Returns the pools of each block that had any. */
    public List<Pools> pools() {
        return pools;
    }

    /** Version 2 has the pools, and version 3 the tally and weights that are not whole. */
    @Override
    public int version() {
        return 3;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        draws.save(out);
        quantities.save(out);
        modes.save(out);
        Wire.writeList(logWeights, Wire.DOUBLE::write, out);
        Wire.writeList(pools, Pools::write, out);
        tally.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        draws.restore(in);
        quantities.restore(in, version);
        modes.restore(in, version);
        logWeights = Wire.readList(Wire.DOUBLE::read, in);
        pools = version > 1 ? Wire.readList(Pools::read, in) : new ArrayList<>();
        tally = new Tally();
        if (version > 2) {
            tally.restore(in);
        }
    }
}
