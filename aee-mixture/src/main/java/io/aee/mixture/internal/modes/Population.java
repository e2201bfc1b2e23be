package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.kernels.internal.gradient.Hamiltonian;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few chains that supply the draws for the next fit. They sample the target times the ratio of a flattened fit to the
 * fit itself, so light components get more than their share of draws, and the fit reaches into the ends of a curved
 * mode. A chain stays wherever the importance weight is large, so the next fit learns most where this one is too thin.
 */
final class Population implements Stateful {
    /** Enough chains for two groups that validate each other, and few enough for each to mix within a round. */
    private static final int CHAINS = 8;

    /** A chain takes this many steps before the next has its turn. */
    private static final int TURN = 12;

    /** A new chain makes no jump for this many steps in each dimension, to find the mass around its start. */
    private static final int SETTLING = 8;

    /** They need not settle if the logs of their importance weights lie within this range. */
    private static final double ALIKE = 1.5;

    /** The share of independence proposals, at least and at most. */
    private static final double LEAST_INDEPENDENCE = 0.2;

    private static final double MOST_INDEPENDENCE = 0.8;

    /** A trajectory gives about an independent position, but needs two to renew a square, which the fit also needs. */
    private static final double TRAJECTORY_SIZE = 0.5;

    /** Draws are scarce below this part of the capacity. */
    private static final int SCARCE = 3;

    /** What is left of a draw's weight each time that the fit outgrows it. */
    private static final double OUTGROWN = 0.4;

    /** Between those limits the share is this multiple of their acceptance, as Laplace's rule estimates it. */
    private static final double SHARE_A_RATE = 1.5;

    /** The other steps are drawn by so many lots. One is for a jump, since independence proposals also change modes. */
    private static final int LOTS = 10;

    /**
     * The lots below this go to pCN steps, which work in any dimension, and the rest to the walk, which leaves the fit.
     */
    private static final int PCN_LOTS = 6;

    /** A jump renews the mode but not the place within it, and so counts as half an independent draw. */
    private static final double JUMP_SIZE = 0.5;

    /** A random walk yields about this many independent draws in d steps (Roberts, Gelman and Gilks 1997). */
    private static final double WALK_SIZE = 0.25;

    private final PcnStepSize stepSize = new PcnStepSize();
    private final Hamiltonian hamiltonian;
    private final List<ChainState> members = new ArrayList<>();

    /** This round's draws, of which each stands for so many steps. */
    final List<Draw> draws = new ArrayList<>();

    private long thinning = 1;
    private long turns;

    /** This round's independence proposals, and how many were accepted. */
    long proposed;

    long accepted;

    Population(double acceptance) {
        this.hamiltonian = new Hamiltonian(acceptance);
    }

    /** One chain. Its points hold the target's own density. */
    private static final class ChainState {
        Point<double[]> point;
        long age;
        double effectiveSize;

        ChainState(Point<double[]> point) {
            this.point = point;
        }
    }

    /** A step, and how much of an independent draw it is worth if it moved. */
    private record Attempted(MoveKind kind, boolean moved, double effectiveSize) {}

    private enum MoveKind {
        INDEPENDENCE,
        PCN,
        OTHER
    }

    /** A step with the state after it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the array.
    private record StepRecord(
            Attempted step, Point<double[]> point, double[] gradient, double logWeight, double logBias, long cost) {}

    /**
     * Starts a new round, with a new fit. The chains stay where they are. While draws are scarce the old ones are kept,
     * but count for less if the fit has found mass that they lack.
     */
    void newRound(AtlasView atlas, int capacity) {
        if (thinning == 1 && draws.size() < capacity / SCARCE) {
            double trust = atlas.atlas.progress.growing() ? OUTGROWN : 1;
            draws.replaceAll(draw -> draw.against(atlas.density.logDensity(draw.state()), trust));
        } else {
            draws.clear();
        }
        thinning = 1;
        proposed = 0;
        accepted = 0;
    }

    /** Takes in the latest of a cold chain's draws, up to half the capacity. They show where that chain has stuck. */
    void adopt(AtlasView atlas, List<Point<double[]>> chain, int capacity) {
        List<Point<double[]>> latest = chain.subList(Math.max(0, chain.size() - capacity / 2), chain.size());
        double size = atlas.atlas.progress.acceptance(0);
        for (int from = 0, to = 0; from < latest.size(); from = to) {
            Point<double[]> point = latest.get(from);
            while (to < latest.size() && Arrays.equals(latest.get(to).state(), point.state())) {
                to++;
            }
            double logWeight = point.logTarget() - atlas.density.logDensity(point.state());
            boolean second = 2 * from >= latest.size();
            draws.add(new Draw(point.state(), new double[0], point.logTarget(), logWeight, to - from, size, second));
        }
    }

    /** Drops the chains and their draws. */
    void restart() {
        members.clear();
        draws.clear();
    }

    /** Spends about so many evaluations, and keeps at most {@code capacity} draws. */
    void run(AtlasView atlas, Evaluator<double[]> evaluator, boolean differentiable, long steps, int capacity) {
        hamiltonian.follow(atlas.atlas.progress.edition());
        boolean starting = members.size() < CHAINS;
        long left = steps - startChains(new FitDensity(atlas.flattened()), evaluator, steps);
        if (starting && members.size() == CHAINS && startsFit(atlas)) {
            members.forEach(member -> member.age = (long) SETTLING * member.point.state().length);
        }
        List<FitDensity> densities = members.stream()
                .map(member -> new FitDensity(atlas.flattened()))
                .toList();
        while (left > 0) {
            // Trajectories tune one step size as they go, and so take turns. Other chains run side by side.
            int width = differentiable ? 1 : (int) Math.min(members.size(), left);
            long allowance = left / width;
            int[] due = IntStream.range(0, width)
                    .map(k -> (int) ((turns + k) % members.size()))
                    .toArray();
            turns += width;
            List<List<StepRecord>> visits = evaluator.inParallel(Arrays.stream(due)
                    .<Function<Evaluator<double[]>, List<StepRecord>>>mapToObj(index -> own -> turn(
                            members.get(index),
                            new FlattenedChain(own, atlas.density.fit, densities.get(index), members.get(index).point),
                            atlas,
                            differentiable,
                            allowance))
                    .toList());
            for (int k = 0; k < width; k++) {
                for (StepRecord visit : visits.get(k)) {
                    record(due[k], visit, capacity);
                    left -= visit.cost();
                }
            }
        }
    }

    /** Returns whether the chains' importance weights are so alike that their starts are as good as the target's draws. */
    private boolean startsFit(AtlasView atlas) {
        DoubleSummaryStatistics logWeights = members.stream()
                .mapToDouble(member -> member.point.logTarget() - atlas.density.logDensity(member.point.state()))
                .summaryStatistics();
        return logWeights.getMax() - logWeights.getMin() < ALIKE;
    }

    /** Starts the chains that are lacking from draws of a fit, and returns the evaluations that this took. */
    private long startChains(FitDensity flattened, Evaluator<double[]> evaluator, long allowance) {
        long spent = 0;
        while (spent < allowance && members.size() < CHAINS) {
            List<double[]> states = Stream.generate(() -> flattened.draw(evaluator.random()))
                    .limit(Math.min(allowance - spent, CHAINS - members.size()))
                    .toList();
            evaluator.evaluateAll(states).stream()
                    .filter(start -> Double.isFinite(start.logTarget()))
                    .forEach(start -> members.add(new ChainState(start)));
            spent += states.size();
        }
        return spent;
    }

    /** Takes a member's turn, and changes nothing here but the trajectories' tuning. */
    private List<StepRecord> turn(
            ChainState member, FlattenedChain chain, AtlasView atlas, boolean differentiable, long allowance) {
        MixtureMoves moves = new MixtureMoves(chain.flattened, atlas.symmetries());
        int dimension = chain.fit.domain.dimension();
        long settling = SETTLING * (differentiable ? Math.min((long) MixtureMoves.BREAK_EVEN, dimension) : dimension);
        List<StepRecord> visits = new ArrayList<>();
        for (long left = allowance; visits.size() < TURN && left > 0; ) {
            long before = chain.gradients;
            Attempted step = step(chain, moves, differentiable, member.age + visits.size() < settling);
            Point<double[]> point = chain.current();
            long cost = Math.max(1, chain.gradients - before);
            visits.add(new StepRecord(
                    step,
                    point,
                    hamiltonian.gradientAt(point.state()),
                    point.logTarget() - chain.flattened.pin(point.state()).logDensity + chain.logBias,
                    chain.logBias,
                    cost));
            left -= cost;
        }
        return visits;
    }

    private Attempted step(FlattenedChain chain, MixtureMoves moves, boolean differentiable, boolean settling) {
        RandomGenerator random = chain.random();
        double drawing = Math.max(
                LEAST_INDEPENDENCE, Math.min(MOST_INDEPENDENCE, SHARE_A_RATE * (accepted + 1) / (proposed + 2)));
        if (!settling && random.nextDouble() < drawing) {
            boolean one = moves.isProduct() && random.nextBoolean();
            return new Attempted(
                    MoveKind.INDEPENDENCE,
                    one ? moves.factorProposal(chain) : moves.independenceProposal(chain),
                    one ? 1.0 / chain.fit.factors.size() : 1);
        }
        if (differentiable && random.nextDouble() * (1 + moves.trajectoryShare()) > 1) {
            return new Attempted(MoveKind.OTHER, moves.trajectory(chain, hamiltonian), TRAJECTORY_SIZE);
        }
        int kind = random.nextInt(LOTS);
        if (kind == 0 && !settling && moves.hasSeveralComponents()) {
            boolean relabels = moves.hasSymmetries() && random.nextBoolean();
            return new Attempted(MoveKind.OTHER, relabels ? moves.relabel(chain) : moves.affineJump(chain), JUMP_SIZE);
        }
        if (kind < PCN_LOTS) {
            double size = stepSize.value();
            return new Attempted(MoveKind.PCN, moves.pcnStep(chain, size), size * size / 2);
        }
        return new Attempted(
                MoveKind.OTHER,
                moves.randomWalk(chain),
                WALK_SIZE / chain.current().state().length);
    }

    private void record(int index, StepRecord visit, int capacity) {
        ChainState member = members.get(index);
        Attempted step = visit.step();
        if (step.kind() == MoveKind.INDEPENDENCE) {
            proposed++;
            accepted += step.moved() ? 1 : 0;
        } else if (step.kind() == MoveKind.PCN) {
            stepSize.learn(step.moved());
        }
        member.effectiveSize += step.moved() ? step.effectiveSize() : 0;
        member.point = visit.point();
        if (++member.age % thinning == 0) {
            keep(member, visit, index % 2 == 1, capacity);
        }
    }

    private void keep(ChainState member, StepRecord visit, boolean second, int capacity) {
        double weight = thinning * Math.exp(-visit.logBias());
        int last = draws.size() - 1;
        if (last >= 0 && Arrays.equals(draws.get(last).state(), member.point.state())) {
            draws.set(last, draws.get(last).absorbing(weight, member.effectiveSize));
        } else {
            draws.add(new Draw(
                    member.point.state(),
                    visit.gradient(),
                    member.point.logTarget(),
                    visit.logWeight(),
                    weight,
                    Math.min(1, member.effectiveSize),
                    second));
        }
        member.effectiveSize = 0;
        if (draws.size() > capacity) {
            List<Draw> kept = new ArrayList<>();
            for (int i = 0; i + 1 < draws.size(); i += 2) {
                kept.add(draws.get(i)
                        .absorbing(draws.get(i).weight(), draws.get(i + 1).effectiveSize()));
            }
            draws.clear();
            draws.addAll(kept);
            thinning *= 2;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        stepSize.save(out);
        hamiltonian.save(out);
        out.writeInt(members.size());
        for (ChainState member : members) {
            Codec.DOUBLES.write(member.point.state(), out);
            out.writeDouble(member.point.logTarget());
            out.writeLong(member.age);
            out.writeDouble(member.effectiveSize);
        }
        out.writeInt(draws.size());
        for (Draw draw : draws) {
            draw.write(out);
        }
        for (long count : new long[] {thinning, turns, proposed, accepted}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        stepSize.restore(in);
        hamiltonian.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            ChainState member = new ChainState(new Point<>(Codec.DOUBLES.read(in), in.readDouble(), 0));
            member.age = in.readLong();
            member.effectiveSize = in.readDouble();
            members.add(member);
        }
        for (int left = in.readInt(); left > 0; left--) {
            draws.add(Draw.read(in));
        }
        thinning = in.readLong();
        turns = in.readLong();
        proposed = in.readLong();
        accepted = in.readLong();
    }
}
