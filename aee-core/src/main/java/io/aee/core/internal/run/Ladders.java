package io.aee.core.internal.run;

import io.aee.api.Atlas;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.Rung;
import io.aee.core.internal.ledger.LevelLog;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.tuning.LadderPlan;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every replicate's ladder under one plan, with the log of each level. */
final class Ladders<S> implements Stateful {
    private static final int WIDEST_FIRST_STRIDE = 64;

    private final Parts<S> parts;
    private final Settings settings;
    private final int historyCap;

    private LadderPlan plan;
    /** The chains by level, then by replicate. */
    private List<List<LevelChain<S>>> chains = List.of();

    private List<LevelLog> logs = List.of();
    private long generation;
    private long coldIterations;

    /** Starts all the levels of each replicate from its start. */
    Ladders(Parts<S> parts, Settings settings, int historyCap, LadderPlan plan, List<Point<S>> starts) {
        this.parts = parts;
        this.settings = settings;
        this.historyCap = historyCap;
        this.plan = plan;
        build(rung -> starts.get(rung.replicate()));
    }

    private void build(Function<Rung, Point<S>> start) {
        List<List<LevelChain<S>>> built = new ArrayList<>();
        List<LevelLog> fresh = new ArrayList<>();
        for (int level = 0; level < plan.levels(); level++) {
            double temperature = plan.temperatures().get(level);
            double hotter = level + 1 < plan.levels() ? plan.temperatures().get(level + 1) : Double.NaN;
            List<LevelChain<S>> row = new ArrayList<>();
            for (int replicate = 0; replicate < settings.replicates(); replicate++) {
                Rung rung = new Rung(
                        replicate,
                        level,
                        temperature,
                        hotter,
                        plan.rings(),
                        plan.ringless(),
                        plan.memory(),
                        historyCap);
                RandomStream random = new RandomStream(settings.seed(), Streams.CHAIN, generation, replicate, level);
                row.add(new LevelChain<>(parts, rung, random, start.apply(rung)));
            }
            built.add(row);
            fresh.add(new LevelLog(temperature, row.get(0).kernel(), settings.replicates()));
        }
        chains = built;
        logs = fresh;
    }

    /** Changes to a new plan with empty histories. Each chain takes the state and tuning of the nearest old one. */
    void rebuild(LadderPlan next) {
        List<List<LevelChain<S>>> old = chains;
        List<Double> before = plan.temperatures();
        plan = next;
        generation++;
        build(rung -> old.get(nearest(before, rung.temperature()))
                .get(rung.replicate())
                .current());
        for (int level = 0; level < plan.levels(); level++) {
            List<LevelChain<S>> teachers =
                    old.get(nearest(before, plan.temperatures().get(level)));
            for (int replicate = 0; replicate < settings.replicates(); replicate++) {
                chains.get(level).get(replicate).learnFrom(teachers.get(replicate));
            }
        }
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

    /** Empties the logs, when the warm-up is over. */
    void restartLogs() {
        logs = logs.stream().map(LevelLog::continued).toList();
    }

    /**
     * Orders a block.
     *
     * @param iterations those of a cold chain
     * @param coldStride the widest stride at which cold chains may report
     * @param surplus how many times more states a cold chain will visit than its ladder has any use for
     */
    void begin(long iterations, boolean tuning, long coldStride, double surplus, @Nullable Atlas<S> atlas) {
        long before = chains.get(0).get(0).iterations();
        for (int level = 0; level < plan.levels(); level++) {
            // Worked out from the totals, so that a slow level's fractions of an iteration add up.
            long own = (long) Math.ceil((before + iterations) * plan.pace(level))
                    - chains.get(level).get(0).iterations();
            long stride = Math.min(
                    logs.get(level).stride(),
                    level == 0 ? coldStride : chains.get(level - 1).get(0).historyStride());
            // States that a full history would drop later are not worth filing now.
            long coarse = Long.highestOneBit((long) Math.min(WIDEST_FIRST_STRIDE, surplus * plan.pace(level)));
            stride = level == 0 ? Math.min(coldStride, Math.max(stride, coarse)) : Math.max(stride, coarse);
            double jumpProbability = level + 1 < plan.levels() ? plan.jumpProbability() : 0;
            for (LevelChain<S> chain : chains.get(level)) {
                chain.use(atlas);
                chain.begin(new LevelChain.Order(own, jumpProbability, tuning, stride));
            }
        }
    }

    /** Ends a block: passes each level's states down, books the rest, and returns each replicate's reports. */
    List<List<LevelChain.Report<S>>> end(Budget budget) {
        List<List<LevelChain.Report<S>>> reports = new ArrayList<>();
        long iterations = 0;
        long evaluations = 0;
        for (int replicate = 0; replicate < settings.replicates(); replicate++) {
            List<LevelChain.Report<S>> own = new ArrayList<>();
            for (int level = 0; level < plan.levels(); level++) {
                LevelChain<S> chain = chains.get(level).get(replicate);
                LevelChain.Report<S> report = chain.end();
                long spent = budget.charge(chain);
                logs.get(level).record(replicate, report, spent);
                if (level > 0) {
                    chains.get(level - 1).get(replicate).hear(report.visited());
                }
                iterations += report.iterations();
                evaluations += spent;
                own.add(report);
            }
            reports.add(own);
        }
        for (int level = 1; level < plan.levels(); level++) {
            logs.get(level)
                    .recordRings(
                            chains.get(level).get(0).iterations(),
                            chains.get(level - 1).get(0).ringBounds());
        }
        long cold = reports.get(0).get(0).iterations();
        coldIterations += cold;
        budget.closeBlock(cold, iterations, evaluations);
        return reports;
    }

    LadderPlan plan() {
        return plan;
    }

    List<LevelLog> logs() {
        return logs;
    }

    List<LevelChain<S>> chains() {
        List<LevelChain<S>> all = new ArrayList<>();
        chains.forEach(all::addAll);
        return all;
    }

    /** Returns the first replicate's chains, coldest first. */
    List<LevelChain<S>> firstReplicate() {
        return chains.stream().map(row -> row.get(0)).toList();
    }

    /** Returns the iterations of each cold chain under all plans so far. */
    long coldIterations() {
        return coldIterations;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        plan.write(out);
        out.writeLong(generation);
        out.writeLong(coldIterations);
        for (LevelChain<S> chain : chains()) {
            chain.save(out);
        }
        for (LevelLog log : logs) {
            log.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        Point<S> placeholder = chains.get(0).get(0).current();
        plan = LadderPlan.read(in);
        generation = in.readLong();
        coldIterations = in.readLong();
        build(rung -> placeholder);
        for (LevelChain<S> chain : chains()) {
            chain.restore(in);
        }
        for (LevelLog log : logs) {
            log.restore(in);
        }
    }
}
