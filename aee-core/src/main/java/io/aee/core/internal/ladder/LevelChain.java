package io.aee.core.internal.ladder;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappedChain;
import io.aee.core.internal.state.Excerpt;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One level of one replicate: the paper's process Y<sup>(k)</sup>. */
public final class LevelChain<S> extends Task<S> implements MappedChain<S> {
    /** A proposal is near the mass if the atlas's log density there is at most this far below that of the state. */
    private static final double NEAR = 5;

    private final LevelSettings settings;
    private final ReferenceChoice<S> referenceChoice;
    private final double beta;
    private final String kernel;
    private final Supplier<Mover<S>> movers;
    private final @Nullable DrawAccumulator<S> accumulator;

    private Mover<S> mover;
    private HistoryJumps<S> jumps;
    private Point<S> current;
    private long iteration;

    /** The state before the kernel's latest step. */
    private S before;

    /** Whether the ladder leaves the sums to this chain, and whether the kernel has given weights for its present steps. */
    private boolean countsSteps = true;

    private boolean weighed;

    private final Runnable stepped = this::countStep;

    private BlockPlan block = new BlockPlan(0, 0, true, 1);
    private long remaining;
    private List<Point<S>> visited = new ArrayList<>();
    private MoveCounts moves = new MoveCounts();
    private Point<S> highest;
    private final Incidents divergences = new Incidents();

    /** One block's work: so many iterations with this ε, reporting the state at every multiple of the stride. */
    public record BlockPlan(long iterations, double jumpProbability, boolean tuning, long stride) {}

    /** What one block gave. Only a cold chain after warm-up has sums. */
    public record BlockReport<S>(
            long iterations,
            Excerpt<Point<S>> visited,
            MoveCounts moves,
            Point<S> highest,
            DrawAccumulator.@Nullable Sums sums) {}

    /** Starts a chain with an empty history. */
    public LevelChain(
            Parts<S> parts,
            LevelSettings settings,
            ReferenceChoice<S> referenceChoice,
            RandomStream random,
            Point<S> start) {
        super(parts, settings.replicate(), random, settings.describe());
        this.referenceChoice = referenceChoice;
        temperTowards(referenceChoice.wideReference(parts.target()));
        this.settings = settings;
        this.beta = 1 / settings.temperature();
        if (beta == 0) {
            this.kernel = "reference";
            this.movers = () -> chain -> chain.moveTo(drawFromReference());
        } else {
            LocalKernel<S> local = parts.kernelAt(referenceChoice.atlas() ? 1 : settings.temperature());
            this.kernel = local.name();
            this.movers = () -> local.newMover(parts.target());
        }
        startAfresh();
        this.accumulator = settings.level() == 0 ? new DrawAccumulator<>(parts.target()) : null;
        this.current = start;
        this.before = start.state();
        this.highest = start;
    }

    /** Plugins restore their state into fresh objects only. */
    private void startAfresh() {
        mover = movers.get();
        jumps = new HistoryJumps<>(parts, settings);
    }

    @Override
    void take(long steps) {
        take(steps, Long.MAX_VALUE);
    }

    /** Takes at least so many steps, of which the kernel may take up to {@code undisturbed} as one batch. */
    void take(long steps, long undisturbed) {
        jumps.filePending();
        long first = remaining;
        while (first - remaining < steps) {
            iterate(block.jumpProbability() > 0 ? 1 : Math.min(remaining, undisturbed - (first - remaining)));
        }
        DrawAccumulator<S> accumulating = accumulating();
        if (remaining == 0 && accumulating != null) {
            accumulating.leave(current.state(), target(), atlas, random);
        }
    }

    /** With probability ε an equi-energy jump, if it is allowed; otherwise a step of the local kernel. */
    private void iterate(long most) {
        double coin = random.nextDouble();
        if (coin < block.jumpProbability()) {
            moves.jumpAttempts++;
            if (jumps.allowed()) {
                Point<S> landing = jumps.from(current, coin < block.jumpProbability() * settings.ringless(), random);
                if (landing != null) {
                    moves.jumpsAccepted++;
                    moveTo(landing);
                }
                count();
                return;
            }
        }
        before = current.state();
        mover.steps(this, (int) Math.min(Integer.MAX_VALUE, most), stepped);
        weighed = false;
    }

    private void countStep() {
        moves.localSteps++;
        moves.localAccepted += current.state() == before ? 0 : 1;
        before = current.state();
        count();
    }

    private void count() {
        DrawAccumulator<S> accumulating = accumulating();
        if (accumulating != null && countsSteps && !weighed) {
            accumulating.stay();
        }
        if ((iteration++ & (block.stride() - 1)) == 0) {
            visited.add(current);
        }
        remaining--;
    }

    @Override
    public void pooled(int size, double logMeanWeight) {
        DrawAccumulator<S> accumulating = accumulating();
        if (accumulating != null) {
            accumulating.pooled(size, logMeanWeight);
        }
    }

    @Override
    public void weigh(Point<S> point, double weight) {
        if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a weight must be finite and not negative, unlike " + weight);
        }
        weighed = true;
        if (countsSteps) {
            enter(point, weight);
        }
    }

    /** Says whether this chain's steps enter the sums, or only the points that its ladder {@linkplain #enter enters}. */
    void countSteps(boolean own) {
        countsSteps = own;
    }

    void enter(Point<S> point, double weight) {
        DrawAccumulator<S> accumulating = accumulating();
        if (accumulating != null) {
            accumulating.weigh(point.state(), weight, target(), atlas, random);
        }
    }

    @Override
    boolean nearMass(S state) {
        if (settings.level() > 0) {
            return false;
        }
        if (atlas == null) {
            return !block.tuning();
        }
        Reference<S> approximation = atlas.approximation();
        return approximation.logDensity(state) > approximation.logDensity(current.state()) - NEAR;
    }

    @Override
    public void use(@Nullable Atlas<S> next) {
        super.use(next);
        if (referenceChoice.atlas() && atlas != null) {
            temperTowards(atlas.approximation());
        }
    }

    /** Returns a point of any level with the density of this level's reference. */
    public Point<S> withOwnReference(Point<S> point) {
        return new Point<>(point.state(), point.logTarget(), logReference(point.state()));
    }

    MoveCounts moves() {
        return moves;
    }

    @Override
    public Optional<Reference<S>> reference() {
        return Optional.ofNullable(referenceInUse());
    }

    @Override
    public void diverged() {
        if (accumulating() != null) {
            divergences.note(() -> parts.describe(current.state()));
        }
    }

    /** Returns the trajectories that diverged after warm-up, if this is a cold chain. */
    public Incidents divergences() {
        return divergences;
    }

    /** Returns what the kernel has to tell the user. */
    public List<Warning> warnings() {
        return mover.warnings();
    }

    @Override
    public boolean towardsAtlas() {
        return referenceChoice.atlas();
    }

    private @Nullable DrawAccumulator<S> accumulating() {
        return block.tuning() ? null : accumulator;
    }

    @Override
    public void moveTo(Point<S> point) {
        if (accumulator != null) {
            accumulator.leave(current.state(), target(), atlas, random);
        }
        current = point;
        if (point.logTarget() > highest.logTarget()) {
            highest = point;
        }
    }

    @Override
    public Point<S> current() {
        return current;
    }

    @Override
    public double beta() {
        return beta;
    }

    @Override
    public boolean tuning() {
        return block.tuning();
    }

    @Override
    public Optional<Atlas<S>> atlas() {
        return Optional.ofNullable(atlas);
    }

    @Override
    public long remaining() {
        return remaining;
    }

    /** Starts a block. */
    public void begin(BlockPlan next) {
        block = next;
        remaining = next.iterations();
        highest = current;
        if (accumulator != null) {
            accumulator.open(atlas == null ? 0 : atlas.modes().size());
        }
    }

    /** Ends a block. */
    public BlockReport<S> end() {
        long first = (iteration - block.iterations() + block.stride() - 1) & -block.stride();
        DrawAccumulator<S> accumulating = accumulating();
        BlockReport<S> report = new BlockReport<>(
                block.iterations(),
                new Excerpt<>(first, block.stride(), visited),
                moves,
                highest,
                accumulating == null ? null : accumulating.sums());
        visited = new ArrayList<>();
        moves = new MoveCounts();
        return report;
    }

    /** Hands over what the hotter level visited in the last block. It enters the history when this chain next runs. */
    public void receiveHistory(Excerpt<Point<S>> excerpt) {
        if (jumps.hasPending()) {
            guarded(jumps::filePending);
        }
        jumps.receive(excerpt);
    }

    /** Takes over what another chain's kernel has learnt, if it is the same kernel. */
    public void learnFrom(LevelChain<S> other) {
        if (kernel.equals(other.kernel)) {
            guarded(() -> Wire.copy(other.mover, mover));
        }
    }

    /** Returns the stride at which this chain wants to hear of the hotter level. */
    public long historyStride() {
        return jumps.history().stride();
    }

    /** Returns the bounds that cut the hotter level's history. */
    public double[] ringBounds() {
        return jumps.history().rings().bounds();
    }

    /** Returns the number of iterations so far. */
    public long iterations() {
        return iteration;
    }

    /** Returns the kernel's name. */
    public String kernel() {
        return kernel;
    }

    /** Returns what the kernel has adapted. */
    public Map<String, Double> tuned() {
        return mover.tuned();
    }

    @Override
    void writeIdentity(DataOutput out) throws IOException {
        settings.write(out);
        referenceChoice.write(parts, out);
        parts.points().write(current, out);
    }

    static <S> LevelChain<S> readIdentity(Parts<S> parts, DataInput in) throws IOException {
        return new LevelChain<>(
                parts,
                LevelSettings.read(in),
                ReferenceChoice.read(parts, in),
                new RandomStream(0),
                parts.points().read(in));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        Wire.writePlugin(mover, out);
        jumps.history().save(out);
        parts.points().write(current, out);
        parts.points().write(highest, out);
        out.writeLong(iteration);
        jumps.savePending(out);
        out.writeLong(block.iterations());
        out.writeDouble(block.jumpProbability());
        out.writeBoolean(block.tuning());
        out.writeLong(block.stride());
        out.writeLong(remaining);
        Wire.writeList(visited, parts.points()::write, out);
        moves.save(out);
        divergences.save(out);
        if (accumulator != null) {
            accumulator.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        super.restore(in, version);
        startAfresh();
        Wire.readPlugin(mover, in);
        jumps.history().restore(in);
        current = parts.points().read(in);
        highest = parts.points().read(in);
        iteration = in.readLong();
        jumps.restorePending(in);
        block = new BlockPlan(in.readLong(), in.readDouble(), in.readBoolean(), in.readLong());
        remaining = in.readLong();
        visited = Wire.readList(parts.points()::read, in);
        moves.restore(in, version);
        if (version > 1) {
            divergences.restore(in);
        }
        if (accumulator != null) {
            accumulator.restore(in, version);
        }
    }
}
