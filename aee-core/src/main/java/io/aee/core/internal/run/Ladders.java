package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.internal.Atlas;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.ExactLadder;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.LevelSettings;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.ReferenceChoice;
import io.aee.core.internal.ladder.Task;
import io.aee.core.internal.recorders.LevelRecorder;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.tuning.LadderPlan;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every replicate's ladder under one plan, with the recorder of each level. */
final class Ladders<S> implements Versioned {

    private final Parts<S> parts;
    private final Settings settings;
    private final int historyCap;
    private final long seed;
    private final RecentStates<S> recent = new RecentStates<>();
    private LadderPlan plan;
    private ReferenceChoice<S> referenceChoice;

    /** The chains by level, then by replicate. Those towards the atlas come last. */
    private List<List<LevelChain<S>>> chains = List.of();

    /** Each replicate's chains joined up, if the plan is exact. */
    private List<ExactLadder<S>> exact = List.of();

    private List<LevelRecorder> recorders = List.of();
    private long generation;
    private long coldIterations;

    /** Starts all the levels of each replicate from its start. */
    Ladders(
            Setup<S> setup,
            int historyCap,
            LadderPlan plan,
            ReferenceChoice<S> referenceChoice,
            List<Point<S>> starts) {
        this.parts = setup.parts();
        this.settings = setup.settings();
        this.seed = settings.seed();
        this.historyCap = historyCap;
        this.plan = plan;
        this.referenceChoice = referenceChoice;
        build(starts.get(0));
        for (List<LevelChain<S>> row : chains) {
            for (int replicate = 0; replicate < row.size(); replicate++) {
                row.get(replicate).moveTo(row.get(replicate).withOwnReference(starts.get(replicate)));
            }
        }
    }

    private void build(Point<S> placeholder) {
        List<Double> temperatures = new ArrayList<>(plan.temperatures());
        temperatures.addAll(plan.towardsAtlas());
        chains = new ArrayList<>();
        recorders = new ArrayList<>();
        for (int level = 0; level < temperatures.size(); level++) {
            double hotter = level + 1 < plan.levels() ? temperatures.get(level + 1) : Double.NaN;
            List<LevelChain<S>> row = new ArrayList<>();
            for (int replicate = 0; replicate < settings.replicates(); replicate++) {
                LevelSettings levelSettings = new LevelSettings(
                        replicate,
                        level,
                        temperatures.get(level),
                        hotter,
                        plan.rings(),
                        plan.ringless(),
                        plan.memory(),
                        historyCap);
                RandomStream random = new RandomStream(seed, Streams.CHAIN, generation, replicate, level);
                row.add(new LevelChain<>(
                        parts,
                        levelSettings,
                        level < plan.levels() ? referenceChoice : ReferenceChoice.ofAtlas(),
                        random,
                        placeholder));
            }
            chains.add(row);
            recorders.add(new LevelRecorder(temperatures.get(level), row.get(0).kernel(), settings.replicates()));
        }
        exact = IntStream.range(0, plan.exact() ? settings.replicates() : 0)
                .mapToObj(this::joined)
                .toList();
    }

    private ExactLadder<S> joined(int replicate) {
        List<LevelChain<S>> own = chains.stream().map(row -> row.get(replicate)).toList();
        return new ExactLadder<>(
                own.subList(0, plan.levels()),
                own.subList(plan.levels(), own.size()),
                plan.period(),
                plan.rings(),
                plan.jumpProbability(),
                new RandomStream(seed, Streams.EXCHANGE, generation, replicate));
    }

    /** Changes to a new plan with empty histories. Each chain takes the state and tuning of the nearest old one. */
    void rebuild(LadderPlan next, ReferenceChoice<S> nextReference, @Nullable Atlas<S> atlas) {
        List<List<LevelChain<S>>> old = chains;
        List<Double> before = plan.temperatures();
        plan = next;
        referenceChoice = nextReference;
        generation++;
        build(old.get(0).get(0).current());
        use(atlas);
        for (int level = 0; level < chains.size(); level++) {
            int nearest =
                    level < plan.levels() ? nearest(before, plan.temperatures().get(level)) : 0;
            for (int replicate = 0; replicate < settings.replicates(); replicate++) {
                LevelChain<S> chain = chains.get(level).get(replicate);
                LevelChain<S> source = old.get(nearest).get(replicate);
                chain.moveTo(chain.withOwnReference(source.current()));
                chain.learnFrom(source);
            }
        }
    }

    /** Moves every level of each replicate to the state of its cold level. */
    void restartFromCold() {
        for (List<LevelChain<S>> row : chains.subList(1, chains.size())) {
            for (int replicate = 0; replicate < row.size(); replicate++) {
                LevelChain<S> chain = row.get(replicate);
                chain.moveTo(chain.withOwnReference(chains.get(0).get(replicate).current()));
            }
        }
    }

    /** Changes to a new plan with the same temperatures, whose recorders go on. */
    void replace(LadderPlan next, @Nullable Atlas<S> atlas) {
        List<LevelRecorder> kept = recorders;
        rebuild(next, referenceChoice, atlas);
        recorders = kept;
    }

    /** A level that draws from the reference is never the nearest: its state may have zero density. */
    private static int nearest(List<Double> temperatures, double temperature) {
        int level = 0;
        while (level + 1 < temperatures.size()
                && temperatures.get(level) * temperatures.get(level + 1) < temperature * temperature) {
            level++;
        }
        return level;
    }

    /** Empties the recorders, when the warm-up is over. */
    void restartRecorders() {
        recorders = recorders.stream().map(LevelRecorder::continued).toList();
    }

    void use(@Nullable Atlas<S> atlas) {
        tasks().forEach(task -> task.use(atlas));
    }

    /** Starts a block of so many iterations of each cold chain. The rest is as in {@link BlockSchedule}. */
    void begin(long iterations, boolean tuning, long coldStride, double surplus) {
        BlockSchedule schedule =
                new BlockSchedule(plan, chains.get(0).get(0).iterations() + iterations, tuning, coldStride, surplus);
        for (int level = 0; level < chains.size(); level++) {
            long stride = recorders.get(level).stride();
            if (level > 0 && !plan.exact()) {
                stride = Math.min(stride, chains.get(level - 1).get(0).historyStride());
            }
            LevelChain.BlockPlan block =
                    schedule.of(level, chains.get(level).get(0).iterations(), stride);
            chains.get(level).forEach(chain -> chain.begin(block));
        }
    }

    /** Ends a block: passes each level's states down, records the rest, and returns each replicate's reports. */
    List<List<LevelChain.BlockReport<S>>> end(Budget budget) {
        List<List<LevelChain.BlockReport<S>>> reports = new ArrayList<>();
        long iterations = 0;
        long evaluations = 0;
        for (int replicate = 0; replicate < settings.replicates(); replicate++) {
            List<LevelChain.BlockReport<S>> own = new ArrayList<>();
            for (int level = 0; level < chains.size(); level++) {
                LevelChain<S> chain = chains.get(level).get(replicate);
                LevelChain.BlockReport<S> report = chain.end();
                long spent = budget.charge(chain);
                recorders.get(level).record(replicate, report, spent);
                if (level > 0 && !plan.exact()) {
                    chains.get(level - 1).get(replicate).receiveHistory(report.visited());
                }
                iterations += report.iterations();
                evaluations += spent;
                own.add(report);
            }
            reports.add(own);
        }
        for (int level = 1; level < plan.levels(); level++) {
            recorders
                    .get(level)
                    .recordRings(
                            chains.get(level).get(0).iterations(),
                            plan.exact()
                                    ? exact.get(0).ringBounds()
                                    : chains.get(level - 1).get(0).ringBounds());
        }
        if (referenceChoice.isWide()) {
            recent.remember(reports.stream()
                    .flatMap(own -> own.get(0).visited().items().stream())
                    .toList());
        }
        long cold = reports.get(0).get(0).iterations();
        coldIterations += cold;
        budget.closeBlock(cold, iterations, evaluations);
        return reports;
    }

    /** Returns the cold chains' states, with some of their recent ones if the reference is a wide one. */
    List<Point<S>> coldStates() {
        return Stream.concat(chains.get(0).stream().map(LevelChain::current), recent.stream())
                .toList();
    }

    LadderPlan plan() {
        return plan;
    }

    ReferenceChoice<S> referenceChoice() {
        return referenceChoice;
    }

    /** Returns the recorders of the levels towards the reference. */
    List<LevelRecorder> recorders() {
        return recorders.subList(0, plan.levels());
    }

    List<LevelRecorder> recordersTowardsAtlas() {
        return recorders.subList(plan.levels(), recorders.size());
    }

    List<LevelChain<S>> chains() {
        List<LevelChain<S>> all = new ArrayList<>();
        chains.forEach(all::addAll);
        return all;
    }

    List<? extends Task<S>> tasks() {
        return plan.exact() ? exact : chains();
    }

    /** Returns the first replicate's chains towards the reference, coldest first. */
    List<LevelChain<S>> firstReplicate() {
        return chains.stream().limit(plan.levels()).map(row -> row.get(0)).toList();
    }

    /** Returns the iterations of each cold chain under all plans so far. */
    long coldIterations() {
        return coldIterations;
    }

    /** Version 2 has exact ladders and wide references. The tasks and recorders are saved in the same version. */
    @Override
    public int version() {
        return 4;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        plan.write(out);
        out.writeLong(generation);
        out.writeLong(coldIterations);
        referenceChoice.write(parts, out);
        recent.save(parts.points(), out);
        for (Task<S> task : tasks()) {
            task.save(out);
        }
        for (LevelRecorder recorder : recorders) {
            recorder.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        plan = LadderPlan.read(in, version);
        generation = in.readLong();
        coldIterations = in.readLong();
        referenceChoice = version > 1 ? ReferenceChoice.read(parts, in) : ReferenceChoice.own();
        if (version > 1) {
            recent.restore(parts.points(), in);
        }
        build(chains.get(0).get(0).current());
        for (Task<S> task : tasks()) {
            task.restore(in, version);
        }
        for (LevelRecorder recorder : recorders) {
            recorder.restore(in, version);
        }
    }
}
