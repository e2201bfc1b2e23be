package io.aee.core.internal.ladder;

import io.aee.api.Atlas;
import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Warning;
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
public final class LevelChain<S> extends Task<S> implements Chain<S> {
    /** A proposal is near the mass if the atlas's log density there is at most this far below that of the state. */
    private static final double NEAR = 5;

    private final Rung rung;
    private final Anchor<S> anchor;
    private final double beta;
    private final String kernel;
    private final Supplier<Mover<S>> movers;
    private final @Nullable Tally<S> tally;

    private Mover<S> mover;
    private History<S> history;
    private EquiEnergyJump<S> jump;
    private Point<S> current;
    private long iteration;

    /** The state before the kernel's latest step. */
    private S before;

    private final Runnable stepped = this::countStep;

    private Excerpt<Point<S>> news = Excerpt.empty();

    private Order order = new Order(0, 0, true, 1);
    private long remaining;
    private List<Point<S>> visited = new ArrayList<>();
    private Moves moves = new Moves();
    private Point<S> highest;
    private final Incidents divergences = new Incidents();

    /** One block's work: so many iterations with this ε, reporting the state at every multiple of the stride. */
    public record Order(long iterations, double jumpProbability, boolean tuning, long stride) {}

    /** What one block gave. Only a cold chain after warm-up has sums. */
    public record Report<S>(
            long iterations, Excerpt<Point<S>> visited, Moves moves, Point<S> highest, Tally.@Nullable Sums sums) {}

    /** Starts a chain with an empty history. */
    public LevelChain(Parts<S> parts, Rung rung, Anchor<S> anchor, RandomStream random, Point<S> start) {
        super(parts, rung.replicate(), random, rung.describe());
        this.anchor = anchor;
        temperTowards(anchor.wideReference(parts.target()));
        this.rung = rung;
        this.beta = 1 / rung.temperature();
        if (beta == 0) {
            this.kernel = "reference";
            this.movers = () -> chain -> chain.moveTo(drawFromReference());
        } else {
            LocalKernel<S> local = parts.kernelAt(anchor.atlas() ? 1 : rung.temperature());
            this.kernel = local.name();
            this.movers = () -> local.newMover(parts.target());
        }
        forget();
        this.tally = rung.level() == 0 ? new Tally<>(parts.target()) : null;
        this.current = start;
        this.before = start.state();
        this.highest = start;
    }

    /** Plugins restore their state into fresh objects only. */
    private void forget() {
        mover = movers.get();
        history = new History<>(
                rung.historyCap(), rung.memory(), parts.points(), parts.rings(), rung.rings(), parts.selection());
        jump = new EquiEnergyJump<>(history, beta - 1 / rung.hotter());
    }

    @Override
    void take(long steps) {
        take(steps, Long.MAX_VALUE);
    }

    /** Takes at least so many steps, of which the kernel may take up to {@code undisturbed} as one batch. */
    void take(long steps, long undisturbed) {
        if (!news.items().isEmpty()) {
            history.extend(news);
            news = Excerpt.empty();
        }
        long first = remaining;
        while (first - remaining < steps) {
            iterate(order.jumpProbability() > 0 ? 1 : Math.min(remaining, undisturbed - (first - remaining)));
        }
        Tally<S> counting = counting();
        if (remaining == 0 && counting != null) {
            counting.leave(current.state(), target(), atlas);
        }
    }

    /** With probability ε an equi-energy jump, if it is allowed; otherwise a step of the local kernel. */
    private void iterate(long most) {
        double coin = random.nextDouble();
        if (coin < order.jumpProbability()) {
            moves.jumpAttempts++;
            if (jump.allowed()) {
                Point<S> landing = coin < order.jumpProbability() * rung.ringless()
                        ? jump.acrossRings(current, random)
                        : jump.from(current, random);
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
    }

    private void countStep() {
        moves.localSteps++;
        moves.localAccepted += current.state() == before ? 0 : 1;
        before = current.state();
        count();
    }

    private void count() {
        Tally<S> counting = counting();
        if (counting != null) {
            counting.stay();
        }
        if ((iteration++ & (order.stride() - 1)) == 0) {
            visited.add(current);
        }
        remaining--;
    }

    @Override
    public void pooled(int size, double logMeanWeight) {
        Tally<S> counting = counting();
        if (counting != null) {
            counting.pooled(size, logMeanWeight);
        }
    }

    @Override
    boolean nearMass(S state) {
        if (rung.level() > 0) {
            return false;
        }
        if (atlas == null) {
            return !order.tuning();
        }
        Reference<S> approximation = atlas.approximation();
        return approximation.logDensity(state) > approximation.logDensity(current.state()) - NEAR;
    }

    @Override
    public void use(@Nullable Atlas<S> next) {
        super.use(next);
        if (anchor.atlas() && atlas != null) {
            temperTowards(atlas.approximation());
        }
    }

    /** Returns a point of any level with the density of this level's reference. */
    public Point<S> anchored(Point<S> point) {
        return new Point<>(point.state(), point.logTarget(), logReference(point.state()));
    }

    Moves moves() {
        return moves;
    }

    @Override
    public Optional<Reference<S>> reference() {
        return Optional.ofNullable(referenceInUse());
    }

    @Override
    public void diverged() {
        if (counting() != null) {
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
        return anchor.atlas();
    }

    private @Nullable Tally<S> counting() {
        return order.tuning() ? null : tally;
    }

    @Override
    public void moveTo(Point<S> point) {
        if (tally != null) {
            tally.leave(current.state(), target(), atlas);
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
        return order.tuning();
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
    public void begin(Order next) {
        order = next;
        remaining = next.iterations();
        highest = current;
        if (tally != null) {
            tally.open(atlas == null ? 0 : atlas.modes().size());
        }
    }

    /** Ends a block. */
    public Report<S> end() {
        long first = (iteration - order.iterations() + order.stride() - 1) & -order.stride();
        Tally<S> counting = counting();
        Report<S> report = new Report<>(
                order.iterations(),
                new Excerpt<>(first, order.stride(), visited),
                moves,
                highest,
                counting == null ? null : counting.sums());
        visited = new ArrayList<>();
        moves = new Moves();
        return report;
    }

    /** Hands over what the hotter level visited in the last block. It enters the history when this chain next runs. */
    public void hear(Excerpt<Point<S>> excerpt) {
        if (!news.items().isEmpty()) {
            guarded(() -> history.extend(news));
        }
        news = excerpt;
    }

    /** Takes over what another chain's kernel has learnt, if it is the same kernel. */
    public void learnFrom(LevelChain<S> other) {
        if (kernel.equals(other.kernel)) {
            guarded(() -> Wire.copy(other.mover, mover));
        }
    }

    /** Returns the stride at which this chain wants to hear of the hotter level. */
    public long historyStride() {
        return history.stride();
    }

    /** Returns the bounds that cut the hotter level's history. */
    public double[] ringBounds() {
        return history.rings().bounds();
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
        rung.write(out);
        anchor.write(parts, out);
        parts.points().write(current, out);
    }

    static <S> LevelChain<S> readIdentity(Parts<S> parts, DataInput in) throws IOException {
        return new LevelChain<>(
                parts,
                Rung.read(in),
                Anchor.read(parts, in),
                new RandomStream(0),
                parts.points().read(in));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        Wire.writePlugin(mover, out);
        history.save(out);
        parts.points().write(current, out);
        parts.points().write(highest, out);
        out.writeLong(iteration);
        news.write(parts.points(), out);
        out.writeLong(order.iterations());
        out.writeDouble(order.jumpProbability());
        out.writeBoolean(order.tuning());
        out.writeLong(order.stride());
        out.writeLong(remaining);
        Wire.writeList(visited, parts.points()::write, out);
        moves.save(out);
        divergences.save(out);
        if (tally != null) {
            tally.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        super.restore(in, version);
        forget();
        Wire.readPlugin(mover, in);
        history.restore(in);
        current = parts.points().read(in);
        highest = parts.points().read(in);
        iteration = in.readLong();
        news = Excerpt.read(parts.points(), in);
        order = new Order(in.readLong(), in.readDouble(), in.readBoolean(), in.readLong());
        remaining = in.readLong();
        visited = Wire.readList(parts.points()::read, in);
        moves.restore(in, version);
        if (version > 1) {
            divergences.restore(in);
        }
        if (tally != null) {
            tally.restore(in, version);
        }
    }
}
