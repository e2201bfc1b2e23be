package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Scout;
import io.aee.api.internal.SearchCount;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.search.Census;
import io.aee.mixture.internal.search.ModeSearch;
import io.aee.mixture.internal.search.Objective;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws, redraws and concludes the atlas of a continuous target. */
public final class ModeSurveyor implements Surveyor<double[]> {
    /** So many draws of each half are sorted into cells. */
    private static final int SORTED_DRAWS = 3000;

    /** The share of the concluding budget that is kept from the ascents for ridges, and from both for relabellings. */
    private static final double RESERVE = 0.3;

    private static final double RELABELLING = 0.1;

    /** The chart may change in this many of the first rounds. */
    private static final int CHARTING_ROUNDS = 6;

    /** So many rejections are added to a round's proposals, so that a handful cannot make a fit look perfect. */
    private static final int UNTRIED = 2;

    private final Domain domain;

    private final double acceptance;

    /** Surveys a target with this domain. Hamiltonian trajectories are tuned for this mean acceptance. */
    public ModeSurveyor(Domain domain, double acceptance) {
        this.acceptance = acceptance;
        this.domain = domain;
    }

    @Override
    public Scout<double[]> newScout() {
        return new MixtureAdaptation(domain, acceptance);
    }

    @Override
    public boolean stillFinding(List<Scout<double[]>> scouts) {
        return new Census(searches(scouts)).stillFinding();
    }

    @Override
    public boolean inDoubt(List<Scout<double[]>> scouts) {
        return new Census(searches(scouts)).inDoubt();
    }

    @Override
    public Optional<SearchCount> count(List<Scout<double[]>> scouts) {
        return Optional.of(new Census(searches(scouts)).count());
    }

    private static List<ModeSearch> searches(List<Scout<double[]>> scouts) {
        return scouts.stream().map(scout -> ((MixtureAdaptation) scout).search).toList();
    }

    @Override
    public Optional<Atlas<double[]>> chart(List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long budget) {

        return new InitialMixture(domain, searches(scouts), objective(scouts, evaluator, budget))
                .chart()
                .map(atlas -> atlas);
    }

    @Override
    public boolean lacksModes(Atlas<double[]> atlas, List<Scout<double[]>> scouts) {
        return NewModes.any((ModeAtlas) atlas, searches(scouts));
    }

    @Override
    public Atlas<double[]> update(
            Atlas<double[]> given, List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long budget) {
        ModeAtlas atlas = (ModeAtlas) given;
        InitialMixture pooled = new InitialMixture(domain, searches(scouts), objective(scouts, evaluator, budget));
        if (!lacksModes(atlas, scouts)) {
            return pooled.recount(atlas);
        }
        scouts.forEach(scout -> ((MixtureAdaptation) scout).restartFit());
        return pooled.chart().map(first -> NewModes.merged(atlas, first)).orElse(atlas);
    }

    /** Draws that lack the modes which have just been added would only argue against those. */
    @Override
    public void learn(Atlas<double[]> given, List<Scout<double[]>> scouts, List<List<Point<double[]>>> draws) {
        ModeAtlas atlas = (ModeAtlas) given;
        for (int replicate = 0; replicate < scouts.size() && atlas.progress.edition() > 0; replicate++) {
            ((MixtureAdaptation) scouts.get(replicate)).learn(atlas.forReplicate(replicate), draws.get(replicate));
        }
    }

    @Override
    public Atlas<double[]> redraw(Atlas<double[]> given, List<Scout<double[]>> scouts, Evaluator<double[]> evaluator) {
        ModeAtlas atlas = (ModeAtlas) given;
        List<Supplier<Refit>> jobs = new ArrayList<>();
        double lowestRate = 1;
        double birthWeight = 0;
        double proposals = Double.POSITIVE_INFINITY;
        for (int half = 0; half < atlas.halves.size(); half++) {
            List<MixtureAdaptation> own = half(atlas, scouts, half)
                    .filter(scout -> scout.edition == atlas.progress.edition())
                    .toList();
            List<Component> births =
                    own.stream().flatMap(scout -> scout.births.stream()).toList();
            double proposed = own.stream()
                    .mapToDouble(scout -> (double) scout.population.proposed)
                    .sum();
            proposals = Math.min(proposals, proposed);
            double rate = own.stream()
                            .mapToDouble(scout -> (double) scout.population.accepted)
                            .sum()
                    / (UNTRIED + proposed);
            List<Draw> draws = Progress.perfect(rate)
                    ? List.of()
                    : own.stream()
                            .flatMap(scout -> scout.population.draws.stream())
                            .toList();
            Fit fit = atlas.halves.get(half);
            Fit flattened = atlas.flattened(half);
            jobs.add(() -> new Refit(fit, flattened, births, draws, evaluator::checkStop));
            lowestRate = Math.min(lowestRate, rate);
            birthWeight = Math.max(
                    birthWeight, births.stream().mapToDouble(Component::weight).sum());
        }
        List<Refit> refits = sideBySide(jobs, Supplier::get, evaluator);
        BitSet linear =
                atlas.progress.edition() < CHARTING_ROUNDS ? Refit.bestChart(refits) : atlas.halves.get(0).linear;
        List<Fit> fits = sideBySide(
                refits,
                refit ->
                        refit.finishIn(linear).with(Funnels.straighten(refit.start, refit.draws, evaluator::checkStop)),
                evaluator);
        return new ModeAtlas(
                fits,
                atlas.search,
                atlas.progress.after(lowestRate, birthWeight, proposals),
                atlas.symmetries,
                atlas.maxima,
                List.of(),
                new int[0]);
    }

    /** Works on the halves at once, if there are threads to spare. */
    private static <A, B> List<B> sideBySide(List<A> halves, Function<A, B> work, Evaluator<double[]> evaluator) {
        return evaluator.inParallel(halves.stream()
                .<Function<Evaluator<double[]>, B>>map(half -> own -> work.apply(half))
                .toList());
    }

    private Objective objective(List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long budget) {
        return new Objective(domain, domain, evaluator, differentiable(scouts), budget);
    }

    private static boolean differentiable(List<Scout<double[]>> scouts) {
        return scouts.stream().allMatch(scout -> ((MixtureAdaptation) scout).search.differentiable());
    }

    private static Stream<MixtureAdaptation> half(ModeAtlas atlas, List<Scout<double[]>> scouts, int half) {
        return IntStream.range(0, scouts.size())
                .filter(replicate -> replicate % atlas.halves.size() == half)
                .mapToObj(replicate -> (MixtureAdaptation) scouts.get(replicate));
    }

    @Override
    public Atlas<double[]> conclude(
            Atlas<double[]> given, List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long allowance) {
        ModeAtlas atlas = (ModeAtlas) given;
        List<List<Draw>> draws = IntStream.range(0, atlas.halves.size())
                .mapToObj(half -> thinned(half(atlas, scouts, half)
                        .flatMap(scout -> scout.population.draws.stream())
                        .toList()))
                .toList();
        // A later fit learns from the sample, so these would only swell every checkpoint.
        scouts.forEach(scout -> ((MixtureAdaptation) scout).population.draws.clear());
        long forLabels = atlas.symmetries.all().isEmpty() ? 0 : (long) (RELABELLING * allowance);
        long budget = allowance - forLabels;
        Objective objective = objective(scouts, evaluator, budget);
        double[] base = atlas.search.highest().position();
        List<Axes> axes = atlas.axes();
        List<Basins> basins = new ArrayList<>();
        for (int f = 0; f < axes.size(); f++) {
            long reserve = (long) (budget * (1 - (1 - RESERVE) * (f + 1) / axes.size()));
            basins.add(new Basins(
                    objective.section(axes.get(f), base),
                    atlas.maxima.get(f).copy(),
                    new Cells(atlas.halves, f, draws, evaluator::checkStop),
                    reserve));
        }
        List<FactorModes> modes = basins.stream().map(own -> own.modes(base)).toList();
        int[] relabelOf = Relabellings.of(
                new ModeList(domain, axes, modes),
                basins,
                atlas,
                objective(scouts, evaluator, objective.left() + forLabels));
        List<Fit> fits = atlas.halves.stream()
                .map(fit -> fit.with(fit.factors.stream()
                        .map(factor -> Margins.of(factor, atlas.progress.shortfall(), fit.factors.size()))
                        .toList()))
                .toList();
        return new ModeAtlas(fits, atlas.search, atlas.progress, atlas.symmetries, List.of(), modes, relabelOf);
    }

    private static List<Draw> thinned(List<Draw> draws) {
        int stride = 1 + draws.size() / SORTED_DRAWS;
        return IntStream.range(0, draws.size() / stride)
                .mapToObj(i -> draws.get(i * stride))
                .toList();
    }

    @Override
    public Codec<Atlas<double[]>> codec() {
        return new Codec<>() {
            @Override
            public void write(Atlas<double[]> atlas, DataOutput out) throws IOException {
                ((ModeAtlas) atlas).write(out);
            }

            @Override
            public Atlas<double[]> read(DataInput in) throws IOException {
                return ModeAtlas.read(domain, in);
            }
        };
    }
}
