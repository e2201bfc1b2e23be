package io.aee.core.internal.recorders;

import io.aee.api.Point;
import io.aee.core.Result;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.MoveCounts;
import io.aee.core.internal.state.Thinned;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.state.Wire;
import io.aee.core.internal.tuning.LevelProfile;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** One level's doings in all replicates, over one round of warm-up or over all that follows it. */
public final class LevelRecorder implements Versioned {
    /** The most energies kept of a level, which bounds the precision of an evidence that is read off the ladder. */
    private static final int ENERGIES = 32768;

    /** However many replicates there are, each keeps enough for its batches. */
    private static final int FEWEST_ENERGIES = 256;

    private final double temperature;
    private final String kernel;
    private final List<Thinned<Double>> energies = new ArrayList<>();
    private final MoveCounts moves = new MoveCounts();
    private List<Result.Rings> rings = new ArrayList<>();
    private long iterations;
    private long evaluations;

    /** Starts an empty recorder. */
    public LevelRecorder(double temperature, String kernel, int replicates) {
        this.temperature = temperature;
        this.kernel = kernel;
        for (int replicate = 0; replicate < replicates; replicate++) {
            energies.add(new Thinned<>(Math.max(FEWEST_ENERGIES, ENERGIES / replicates), Wire.DOUBLE));
        }
    }

    /** Returns an empty recorder for the same chains, which keeps only the course of the ring bounds. */
    public LevelRecorder continued() {
        LevelRecorder next = new LevelRecorder(temperature, kernel, energies.size());
        next.rings = rings;
        return next;
    }

    /** Records one replicate's block. */
    public <S> void record(int replicate, LevelChain.BlockReport<S> report, long spent) {
        energies.get(replicate).extend(report.visited(), Point::energy);
        moves.add(report.moves());
        iterations += report.iterations();
        evaluations += spent;
    }

    /** Notes the bounds that cut this level's history, if they have moved. */
    public void recordRings(long iteration, double[] bounds) {
        List<Double> boxed = Arrays.stream(bounds).boxed().toList();
        if (rings.isEmpty()
                ? bounds.length > 0
                : !rings.get(rings.size() - 1).bounds().equals(boxed)) {
            rings.add(new Result.Rings(iteration, boxed));
        }
    }

    /** Returns the iterations of all replicates. */
    public long iterations() {
        return iterations;
    }

    /** Returns the evaluations that those took. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the iterations between two kept energies. */
    public long stride() {
        return energies.get(0).stride();
    }

    /** Returns each replicate's kept energies. */
    public List<double[]> energies() {
        return energies.stream()
                .map(trace ->
                        trace.items().stream().mapToDouble(Double::doubleValue).toArray())
                .toList();
    }

    /** Returns what the tuner needs to know. */
    public LevelProfile profile() {
        List<double[]> settled = energies().stream()
                .map(trace -> Arrays.copyOfRange(trace, trace.length / 2, trace.length))
                .toList();
        return new LevelProfile(temperature, settled, stride(), moves.localAcceptance(), moves.swapAcceptance());
    }

    /** Returns what the user is told. */
    public Result.Level summary() {
        double[] finite = energies().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        return new LevelSummary(
                temperature,
                kernel,
                iterations,
                evaluations,
                moves.localAcceptance(),
                moves.jumpAttempts(),
                moves.jumpAcceptance(),
                moves.swapAcceptance(),
                finite::clone,
                List.copyOf(rings));
    }

    private record LevelSummary(
            double temperature,
            String kernel,
            long iterations,
            long evaluations,
            double localAcceptance,
            long jumpAttempts,
            double jumpAcceptance,
            double swapAcceptance,
            Supplier<double[]> copier,
            List<Result.Rings> rings)
            implements Result.Level {
        @Override
        public double[] energies() {
            return copier.get();
        }
    }

    @Override
    public int version() {
        return moves.version();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Thinned<Double> trace : energies) {
            trace.save(out);
        }
        moves.save(out);
        out.writeLong(iterations);
        out.writeLong(evaluations);
        Wire.writeList(rings, LevelRecorder::writeRings, out);
    }

    private static void writeRings(Result.Rings rings, DataOutput out) throws IOException {
        out.writeLong(rings.iteration());
        Wire.writeList(rings.bounds(), Wire.DOUBLE::write, out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (Thinned<Double> trace : energies) {
            trace.restore(in);
        }
        moves.restore(in, version);
        iterations = in.readLong();
        evaluations = in.readLong();
        rings = Wire.readList(
                from -> new Result.Rings(from.readLong(), List.copyOf(Wire.readList(Wire.DOUBLE::read, from))), in);
    }
}
