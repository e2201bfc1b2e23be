package io.aee.kernels.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.kernels.internal.gradient.Hamiltonian;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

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

    /** A member at work. The boost, log(flattened / fit), goes into the Hastings ratio of every move. */
    private static final class Boosted implements Chain<double[]> {
        private final Evaluator<double[]> evaluator;
        private final Fit fit;
        private final FitDensity flattened;
        private Point<double[]> current;
        private double logBoost;
        private long gradients;

        Boosted(Evaluator<double[]> evaluator, Fit fit, FitDensity flattened, Point<double[]> start) {
            this.evaluator = evaluator;
            this.fit = fit;
            this.flattened = flattened;
            this.current = start;
            this.logBoost = logBoost(start);
        }

        private double logBoost(Point<double[]> point) {
            FitDensity.Site site = flattened.at(point.state());
            double ratio = 1;
            for (int f = 0; f < site.factors.length; f++) {
                ratio *= flattened.fit.factors.get(f).ratio(fit.factors.get(f), site.factors[f]);
            }
            return ratio > 0 && Double.isFinite(ratio) ? -Math.log(ratio) : 0;
        }

        @Override
        public boolean propose(Point<double[]> proposal, double logHastings) {
            if (proposal.logTarget() == Double.NEGATIVE_INFINITY) {
                return false;
            }
            double boost = logBoost(proposal);
            boolean moves = proposal.logTarget() - current.logTarget() + boost - logBoost + logHastings
                    > -random().nextExponential();
            if (moves) {
                current = proposal;
                logBoost = boost;
            }
            return moves;
        }

        @Override
        public void moveTo(Point<double[]> point) {
            current = point;
            logBoost = logBoost(point);
        }

        @Override
        public Point<double[]> current() {
            return current;
        }

        @Override
        public double beta() {
            return 1;
        }

        @Override
        public boolean tuning() {
            return true;
        }

        @Override
        public Target<double[]> target() {
            return evaluator.target();
        }

        @Override
        public RandomGenerator random() {
            return evaluator.random();
        }

        @Override
        public Point<double[]> evaluate(double[] state) {
            return evaluator.evaluate(state);
        }

        @Override
        public Point<double[]> evaluate(double[] state, ToDoubleFunction<double[]> logDensity) {
            gradients++;
            return evaluator.evaluate(state, logDensity);
        }

        @Override
        public Point<double[]> evaluated(double[] state, double logTarget) {
            return evaluator.evaluated(state, logTarget);
        }
    }

    /** Starts a new round. The chains stay where they are. */
    void forget() {
        draws.clear();
        stride = 1;
        proposed = 0;
        accepted = 0;
    }

    /** Spends about so many evaluations, and keeps at most {@code capacity} draws. */
    void run(AtlasView atlas, Evaluator<double[]> evaluator, boolean differentiable, long steps, int capacity) {
        FitDensity flattened = new FitDensity(atlas.flattened());
        MixtureMoves moves = new MixtureMoves(flattened, atlas.symmetries());
        long settling = SETTLING
                * (differentiable
                        ? Math.min((long) MixtureMoves.BREAK_EVEN, flattened.fit.domain.dimension())
                        : flattened.fit.domain.dimension());
        long left = steps;
        hamiltonian.follow(atlas.atlas.progress.edition());
        for (; left > 0 && members.size() < CHAINS; left--) {
            double[] state = flattened.draw(evaluator.random());
            Point<double[]> start = flattened.fit.domain.contains(state) ? evaluator.evaluate(state) : null;
            if (start != null && Double.isFinite(start.logTarget())) {
                members.add(new Member(start));
            }
        }
        while (left > 0) {
            int index = (int) (turns++ % members.size());
            Member member = members.get(index);
            Boosted chain = new Boosted(evaluator, atlas.density.fit, flattened, member.point);
            for (int step = 0; step < TURN && left > 0; step++) {
                long before = chain.gradients;
                member.worth += step(chain, moves, differentiable, member.age < settling);
                left -= Math.max(1, chain.gradients - before);
                member.point = chain.current();
                if (++member.age % stride == 0) {
                    keep(
                            member,
                            member.point.logTarget() - flattened.pin(member.point.state()).logDensity + chain.logBoost,
                            stride * Math.exp(-chain.logBoost),
                            index % 2 == 1,
                            capacity);
                }
            }
        }
    }

    /** Takes a step, and returns how much of an independent draw it was worth. */
    private double step(Boosted chain, MixtureMoves moves, boolean differentiable, boolean settling) {
        RandomGenerator random = chain.random();
        double drawing = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, 1.5 * (accepted + 1) / (proposed + 2)));
        if (!settling && random.nextDouble() < drawing) {
            boolean one = moves.isProduct() && random.nextBoolean();
            boolean moved = one ? moves.drawFactor(chain) : moves.draw(chain);
            proposed++;
            accepted += moved ? 1 : 0;
            double worth = one ? 1.0 / chain.fit.factors.size() : 1;
            return moved ? worth : 0;
        }
        if (differentiable && random.nextDouble() * (1 + moves.trajectoryShare()) > 1) {
            return moves.trajectory(chain, hamiltonian) ? TRAJECTORY_WORTH : 0;
        }
        int kind = random.nextInt(10);
        if (kind == 0 && !settling && moves.hasSeveralComponents()) {
            boolean relabels = moves.hasSymmetries() && random.nextBoolean();
            boolean moved = relabels ? moves.relabel(chain) : moves.jump(chain);
            return moved ? 0.5 : 0;
        }
        if (kind < 6) {
            double size = stepSize.value();
            boolean moved = moves.pcnStep(chain, size);
            stepSize.learn(moved);
            return moved ? size * size / 2 : 0;
        }
        return moves.walk(chain) ? 0.25 / chain.current().state().length : 0;
    }

    private void keep(Member member, double logWeight, double weight, boolean second, int capacity) {
        int last = draws.size() - 1;
        if (last >= 0 && Arrays.equals(draws.get(last).state(), member.point.state())) {
            draws.set(last, draws.get(last).absorbing(weight, member.worth));
        } else {
            draws.add(new Draw(
                    member.point.state(),
                    hamiltonian.gradientAt(member.point.state()),
                    member.point.logTarget(),
                    logWeight,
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
