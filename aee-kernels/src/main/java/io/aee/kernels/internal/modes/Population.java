package io.aee.kernels.internal.modes;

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
    private static final int CHAINS = 8;

    /** A chain takes this many steps before the next has its turn. */
    private static final int TURN = 12;

    /** A new chain makes no jump for this many steps in each dimension, to find the mass around its start. */
    private static final int SETTLING = 8;

    /** The share of independence proposals, at least and at most. */
    private static final double FEWEST_DRAWS = 0.2;

    private static final double MOST_DRAWS = 0.8;

    /** A trajectory gives about an independent position, but needs two to renew a square, which the fit also needs. */
    private static final double TRAJECTORY_WORTH = 0.5;

    /** Draws are scarce below this part of the capacity. */
    private static final int SCARCE = 3;

    /** What is left of a draw's weight each time that the fit outgrows it. */
    private static final double OUTGROWN = 0.4;

    private final PcnStepSize stepSize = new PcnStepSize();
    private final Hamiltonian hamiltonian;
    private final List<Member> members = new ArrayList<>();

    /** This round's draws, of which each stands for so many steps. */
    final List<Draw> draws = new ArrayList<>();

    private long stride = 1;
    private long turns;

    /** This round's independence proposals, and how many were accepted. */
    long proposed;

    long accepted;

    Population(double acceptance) {
        this.hamiltonian = new Hamiltonian(acceptance);
    }

    /** One chain. Its points hold the target's own density. */
    private static final class Member {
        Point<double[]> point;
        long age;
        double worth;

        Member(Point<double[]> point) {
            this.point = point;
        }
    }

    /** A step, and how much of an independent draw it is worth if it moved. */
    private record Step(Kind kind, boolean moved, double worth) {}

    private enum Kind {
        DRAW,
        PCN,
        OTHER
    }

    /** A step with the state after it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the array.
    private record Visit(
            Step step, Point<double[]> point, double[] gradient, double logWeight, double logBoost, long cost) {}

    /**
     * Starts a new round, with a new fit. The chains stay where they are. While draws are scarce the old ones are kept,
     * but count for less if the fit has found mass that they lack.
     */
    void newRound(AtlasView atlas, int capacity) {
        if (stride == 1 && draws.size() < capacity / SCARCE) {
            double trust = atlas.atlas.progress.growing() ? OUTGROWN : 1;
            draws.replaceAll(draw -> draw.against(atlas.density.logDensity(draw.state()), trust));
        } else {
            draws.clear();
        }
        stride = 1;
        proposed = 0;
        accepted = 0;
    }

    /** Spends about so many evaluations, and keeps at most {@code capacity} draws. */
    void run(AtlasView atlas, Evaluator<double[]> evaluator, boolean differentiable, long steps, int capacity) {
        hamiltonian.follow(atlas.atlas.progress.edition());
        long left = steps - recruit(new FitDensity(atlas.flattened()), evaluator, steps);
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
            List<List<Visit>> visits = evaluator.inParallel(Arrays.stream(due)
                    .<Function<Evaluator<double[]>, List<Visit>>>mapToObj(index -> own -> turn(
                            members.get(index),
                            new BoostedChain(own, atlas.density.fit, densities.get(index), members.get(index).point),
                            atlas,
                            differentiable,
                            allowance))
                    .toList());
            for (int k = 0; k < width; k++) {
                for (Visit visit : visits.get(k)) {
                    book(due[k], visit, capacity);
                    left -= visit.cost();
                }
            }
        }
    }

    /** Starts the chains that are lacking from draws of a fit, and returns the evaluations that this took. */
    private long recruit(FitDensity flattened, Evaluator<double[]> evaluator, long allowance) {
        long spent = 0;
        while (spent < allowance && members.size() < CHAINS) {
            List<double[]> states = Stream.generate(() -> flattened.draw(evaluator.random()))
                    .limit(Math.min(allowance - spent, CHAINS - members.size()))
                    .toList();
            evaluator.evaluateAll(states).stream()
                    .filter(start -> Double.isFinite(start.logTarget()))
                    .forEach(start -> members.add(new Member(start)));
            spent += states.size();
        }
        return spent;
    }

    /** Takes a member's turn, and changes nothing here but the trajectories' tuning. */
    private List<Visit> turn(
            Member member, BoostedChain chain, AtlasView atlas, boolean differentiable, long allowance) {
        MixtureMoves moves = new MixtureMoves(chain.flattened, atlas.symmetries());
        int dimension = chain.fit.domain.dimension();
        long settling = SETTLING * (differentiable ? Math.min((long) MixtureMoves.BREAK_EVEN, dimension) : dimension);
        List<Visit> visits = new ArrayList<>();
        for (long left = allowance; visits.size() < TURN && left > 0; ) {
            long before = chain.gradients;
            Step step = step(chain, moves, differentiable, member.age + visits.size() < settling);
            Point<double[]> point = chain.current();
            long cost = Math.max(1, chain.gradients - before);
            visits.add(new Visit(
                    step,
                    point,
                    hamiltonian.gradientAt(point.state()),
                    point.logTarget() - chain.flattened.pin(point.state()).logDensity + chain.logBoost,
                    chain.logBoost,
                    cost));
            left -= cost;
        }
        return visits;
    }

    private Step step(BoostedChain chain, MixtureMoves moves, boolean differentiable, boolean settling) {
        RandomGenerator random = chain.random();
        double drawing = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, 1.5 * (accepted + 1) / (proposed + 2)));
        if (!settling && random.nextDouble() < drawing) {
            boolean one = moves.isProduct() && random.nextBoolean();
            return new Step(
                    Kind.DRAW,
                    one ? moves.drawFactor(chain) : moves.draw(chain),
                    one ? 1.0 / chain.fit.factors.size() : 1);
        }
        if (differentiable && random.nextDouble() * (1 + moves.trajectoryShare()) > 1) {
            return new Step(Kind.OTHER, moves.trajectory(chain, hamiltonian), TRAJECTORY_WORTH);
        }
        int kind = random.nextInt(10);
        if (kind == 0 && !settling && moves.hasSeveralComponents()) {
            boolean relabels = moves.hasSymmetries() && random.nextBoolean();
            return new Step(Kind.OTHER, relabels ? moves.relabel(chain) : moves.jump(chain), 0.5);
        }
        if (kind < 6) {
            double size = stepSize.value();
            return new Step(Kind.PCN, moves.pcnStep(chain, size), size * size / 2);
        }
        return new Step(Kind.OTHER, moves.walk(chain), 0.25 / chain.current().state().length);
    }

    private void book(int index, Visit visit, int capacity) {
        Member member = members.get(index);
        Step step = visit.step();
        if (step.kind() == Kind.DRAW) {
            proposed++;
            accepted += step.moved() ? 1 : 0;
        } else if (step.kind() == Kind.PCN) {
            stepSize.learn(step.moved());
        }
        member.worth += step.moved() ? step.worth() : 0;
        member.point = visit.point();
        if (++member.age % stride == 0) {
            keep(member, visit, index % 2 == 1, capacity);
        }
    }

    private void keep(Member member, Visit visit, boolean second, int capacity) {
        double weight = stride * Math.exp(-visit.logBoost());
        int last = draws.size() - 1;
        if (last >= 0 && Arrays.equals(draws.get(last).state(), member.point.state())) {
            draws.set(last, draws.get(last).absorbing(weight, member.worth));
        } else {
            draws.add(new Draw(
                    member.point.state(),
                    visit.gradient(),
                    member.point.logTarget(),
                    visit.logWeight(),
                    weight,
                    Math.min(1, member.worth),
                    second));
        }
        member.worth = 0;
        if (draws.size() > capacity) {
            List<Draw> kept = new ArrayList<>();
            for (int i = 0; i + 1 < draws.size(); i += 2) {
                kept.add(draws.get(i)
                        .absorbing(draws.get(i).weight(), draws.get(i + 1).worth()));
            }
            draws.clear();
            draws.addAll(kept);
            stride *= 2;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        stepSize.save(out);
        hamiltonian.save(out);
        out.writeInt(members.size());
        for (Member member : members) {
            Codec.DOUBLES.write(member.point.state(), out);
            out.writeDouble(member.point.logTarget());
            out.writeLong(member.age);
            out.writeDouble(member.worth);
        }
        out.writeInt(draws.size());
        for (Draw draw : draws) {
            draw.write(out);
        }
        for (long count : new long[] {stride, turns, proposed, accepted}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        stepSize.restore(in);
        hamiltonian.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            Member member = new Member(new Point<>(Codec.DOUBLES.read(in), in.readDouble(), 0));
            member.age = in.readLong();
            member.worth = in.readDouble();
            members.add(member);
        }
        for (int left = in.readInt(); left > 0; left--) {
            draws.add(Draw.read(in));
        }
        stride = in.readLong();
        turns = in.readLong();
        proposed = in.readLong();
        accepted = in.readLong();
    }
}
