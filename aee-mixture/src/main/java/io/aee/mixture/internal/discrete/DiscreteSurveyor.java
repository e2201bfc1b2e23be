package io.aee.mixture.internal.discrete;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Scout;
import io.aee.api.internal.SearchCount;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.search.Census;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Charts, redraws and concludes the atlas of a discrete or mixed target.
 *
 * @param <S> the type of state
 */
public final class DiscreteSurveyor<S> implements Surveyor<S> {
    /** Beyond this many cells one sweep of an ascent costs a good part of a usual budget. */
    private static final int MOST_CELLS = 4096;

    /** The first fit has at most this share of the components, which leaves the rest for splits. */
    private static final double FIRST_COMPONENTS = 2.0 / 3;

    /** The components are limited to about so many operations for each evaluation, within these bounds. */
    private static final int OPERATIONS = 8192;

    private static final int FEWEST_COMPONENTS = 8;
    private static final int MOST_COMPONENTS = 40;

    /** Seeds may bring them to this multiple, since a component far from the others costs little. */
    private static final int SEEDED = 2;

    /** An exponential costs about as much as this many additions. */
    private static final int OPERATIONS_A_NUMBER = 20;

    /** Components are dropped below this weight, or the second while a poor shape may still hide their mass. */
    private static final double LIGHTEST = 1e-4;

    private static final double LIGHTEST_AT_FIRST = 1e-8;
    private static final int FIRST_ROUNDS = 3;

    /** The search goes on while one replicate alone knows a peak this heavy, and the fit while it gets such a seed. */
    private static final double NOTABLE_MASS = 0.01;

    /** A round that is worth fewer independent draws than this may well have missed that much mass. */
    private static final double TELLING_DRAWS = 400;

    /** The share of the final fit's weight that is evened out, since a component that is too light holds chains up. */
    private static final double EVENED = 0.05;

    /** The few cold states of a round judge the overlap roughly, so they count only if they say this much less. */
    private static final double LADDER_ALLOWANCE = 2;

    /** Ascents of the profile density get this part of what charting may spend, or about half of what the search had. */
    private static final int PROFILE_DIVISOR = 4;

    /** The usual ascents may take this many evaluations for each neighbour of a state, and the second number in all. */
    private static final int EFFORT_A_NEIGHBOUR = 1500;

    private static final int USUAL_EFFORT = 100_000;

    /** After this many evaluations the cold levels show whether the mass lies around the peaks at all. */
    private static final int LEAST_EFFORT = 6000;

    /** The search goes on up to this multiple of that, while it has made very few or has lone finds. */
    private static final int MOST_PROLONGED = 10;

    /** The search leaves most of a fixed budget, since the sample needs many local steps to find what the mixture lacks. */
    private static final double LATEST_END = 0.35;

    /** A way to better first components than the search's peaks give. */
    interface Seeding<S> {
        /** Returns at most {@code most} seeds in place of the rough ones, within {@code budget} evaluations. */
        List<HalfFit.Seed<S>> improve(List<HalfFit.Seed<S>> rough, int most, Evaluator<S> evaluator, long budget);
    }

    private final StateSpace<S> space;
    private final Seeding<S> seeding;
    private final boolean mirrors;
    private final int mostComponents;

    private DiscreteSurveyor(StateSpace<S> space, boolean mirrors, Seeding<S> seeding) {
        this.space = space;
        this.seeding = seeding;
        this.mirrors = mirrors;
        int cost = space.layout.labels() + OPERATIONS_A_NUMBER * space.layout.numbers();
        this.mostComponents = Math.max(FEWEST_COMPONENTS, Math.min(MOST_COMPONENTS, OPERATIONS / cost));
    }

    /** Returns a surveyor, unless the space is too large. It is told whether the kernel's walk mirrors states. */
    public static <S> Optional<Surveyor<S>> of(StateSpace<S> space, boolean mirrors) {
        return of(space, mirrors, (rough, most, evaluator, budget) -> rough);
    }

    /** The same for the vectors of a domain. */
    public static Optional<Surveyor<double[]>> of(Domain domain) {
        StateSpace<double[]> space = StateSpace.of(domain);
        return Axes.ofReals(domain).size() == 0 ? of(space, false) : of(space, false, new ConditionalLaplace(domain));
    }

    private static <S> Optional<Surveyor<S>> of(StateSpace<S> space, boolean mirrors, Seeding<S> seeding) {
        return space.layout.cellCount() > MOST_CELLS
                ? Optional.empty()
                : Optional.of(new DiscreteSurveyor<>(space, mirrors, seeding));
    }

    @Override
    public double latestEnd() {
        return LATEST_END;
    }

    @Override
    public Scout<S> newScout() {
        return new DiscreteScout<>(space);
    }

    private static <S> List<MultiStartAscent<S>> searches(List<Scout<S>> scouts) {
        return scouts.stream().map(scout -> ((DiscreteScout<S>) scout).search).toList();
    }

    private static <S> List<LocalMaximum<S>> peaks(List<MultiStartAscent<S>> searches) {
        return searches.stream().flatMap(search -> search.peaks().stream()).toList();
    }

    @Override
    public boolean stillFinding(List<Scout<S>> scouts) {
        List<MultiStartAscent<S>> searches = searches(scouts);
        List<LocalMaximum<S>> peaks = peaks(searches);
        long effort = searches.stream().mapToLong(MultiStartAscent::effort).sum();
        long usual = Math.min(USUAL_EFFORT, (long) EFFORT_A_NEIGHBOUR * space.layout.neighbours());
        long ascents = MultiStartAscent.count(searches).ascents();
        if (ascents < Census.LEAST_ASCENTS && effort < MOST_PROLONGED * usual) {
            return effort < LEAST_EFFORT || !searches.stream().allMatch(MultiStartAscent::massIsElsewhere);
        }
        if (peaks.isEmpty()
                || searches.size() == 1
                || effort > MOST_PROLONGED * usual
                || !searches.stream().allMatch(MultiStartAscent::promising)) {
            return peaks.isEmpty();
        }
        double notable = WeighedStrata.logSumExp(
                        peaks.stream().mapToDouble(LocalMaximum::logMass).toArray())
                + Math.log(NOTABLE_MASS / searches.size());
        return (ascents < Census.USUAL_ASCENTS && effort < usual)
                || peaks.stream()
                        .filter(peak -> peak.logMass() > notable)
                        .anyMatch(peak -> peaks.stream()
                                        .filter(other -> other.sameAs(space.layout, peak))
                                        .count()
                                == 1);
    }

    @Override
    public Optional<SearchCount> count(List<Scout<S>> scouts) {
        return Optional.of(MultiStartAscent.count(searches(scouts)));
    }

    @Override
    public Optional<Atlas<S>> chart(List<Scout<S>> scouts, Evaluator<S> evaluator, long budget) {
        searches(scouts).forEach(search -> search.ascendProfiles(evaluator, budget / PROFILE_DIVISOR / scouts.size()));
        List<LocalMaximum<S>> peaks = peaks(searches(scouts));
        if (peaks.isEmpty()) {
            return Optional.empty();
        }

        List<HalfFit.Seed<S>> seeds = seeding.improve(
                ComponentBirths.first(space.layout, peaks, (int) (FIRST_COMPONENTS * mostComponents)),
                SEEDED * mostComponents,
                evaluator,
                budget - budget / PROFILE_DIVISOR);
        double best = peaks.stream().mapToDouble(LocalMaximum::logMass).max().orElseThrow();
        HalfFit<S> fit =
                HalfFit.of(List.of(), new StratifiedSample<>(space, List.of(), best), seeds, best, evaluator.random());
        return Optional.of(new DiscreteAtlas<>(
                space, Collections.nCopies(Math.min(2, scouts.size()), fit), List.of(), false, MetastableSets.none()));
    }

    /** The fit's next round then takes those peaks in. */
    @Override
    public boolean lacksModes(Atlas<S> atlas, List<Scout<S>> scouts) {
        DiscreteAtlas.View<S> view = ((DiscreteAtlas<S>) atlas).forReplicate(0);
        double logEvidence = view.fit().logEvidence();
        return peaks(searches(scouts)).stream()
                .anyMatch(peak -> peak.logMass() > logEvidence + Math.log(NOTABLE_MASS)
                        && view.density().logRatio(peak.point()) > logEvidence + ComponentBirths.UNCOVERED);
    }

    @Override
    public Atlas<S> redraw(Atlas<S> atlas, List<Scout<S>> scouts, Evaluator<S> evaluator) {
        return redraw((DiscreteAtlas<S>) atlas, scouts, evaluator.random(), evaluator::checkStop);
    }

    private Atlas<S> redraw(DiscreteAtlas<S> atlas, List<Scout<S>> scouts, RandomGenerator random, Runnable checkStop) {
        if (!scouts.stream().allMatch(scout -> ((DiscreteScout<S>) scout).hasStudied(atlas.edition()))) {
            return atlas;
        }
        List<HalfFit<S>> fits = new ArrayList<>();
        double overlap = 1;
        double byLadder = 0;
        boolean telling = true;
        for (int half = 0; half < atlas.halves().size(); half++) {
            List<DiscreteScout<S>> own = half(atlas, scouts, half);
            HalfFit<S> old = atlas.halves().get(half);
            StratifiedSample<S> draws = new StratifiedSample<>(space, own, old.logEvidence());
            if (draws.rounds.isEmpty()) {
                return atlas;
            }
            WeighedStrata<S> latest = draws.rounds.get(0);
            List<HalfFit.Seed<S>> seeds = own.stream()
                    .flatMap(scout -> scout.seeds(old).stream())
                    .sorted(Comparator.comparingDouble(seed -> -seed.component().weight()))
                    .limit(Math.max(
                            0,
                            SEEDED * mostComponents
                                    + FEWEST_COMPONENTS
                                    - old.fitted().size()))
                    .toList();
            double lightest = atlas.edition() < FIRST_ROUNDS ? LIGHTEST_AT_FIRST : LIGHTEST;
            List<Component> fitted = draws.refit(old.mixture(), mostComponents, checkStop).components().stream()
                    .filter(component -> component.weight() >= lightest)
                    .toList();
            fits.add(HalfFit.of(fitted, draws, seeds, latest.logEvidence, random));
            // The strata's chains start where the fit is, and the ladder's cold states owe it nothing.
            byLadder += WeighedStrata.meanCapped(own.stream()
                    .flatMap(scout -> scout.births.coldRatios().stream())
                    .mapToDouble(ratio -> latest.logEvidence - ratio));
            overlap = Math.min(overlap, latest.overlap());
            telling &= latest.effectiveSize() >= TELLING_DRAWS
                    && seeds.stream().allMatch(seed -> seed.component().weight() < NOTABLE_MASS);
        }
        List<Double> overlaps = Stream.concat(
                        atlas.overlaps().stream(),
                        Stream.of(Math.min(overlap, LADDER_ALLOWANCE * byLadder / fits.size())))
                .toList();
        return new DiscreteAtlas<>(space, fits, overlaps, telling, MetastableSets.none());
    }

    private static <S> List<DiscreteScout<S>> half(DiscreteAtlas<S> atlas, List<Scout<S>> scouts, int half) {
        return IntStream.range(0, scouts.size())
                .filter(replicate -> replicate % atlas.halves().size() == half)
                .mapToObj(replicate -> (DiscreteScout<S>) scouts.get(replicate))
                .toList();
    }

    @Override
    public Atlas<S> conclude(Atlas<S> given, List<Scout<S>> scouts, Evaluator<S> evaluator, long budget) {
        DiscreteAtlas<S> atlas = (DiscreteAtlas<S>) given;
        if (atlas.hopeless()) {
            return atlas;
        }
        List<StratifiedSample<S>> draws = IntStream.range(0, atlas.halves().size())
                .mapToObj(half -> new StratifiedSample<>(
                        space,
                        half(atlas, scouts, half),
                        atlas.halves().get(half).logEvidence()))
                .toList();
        MetastableSets<S> list =
                new ModeFinder<>(space, atlas.halves(), draws).find(searches(scouts), mirrors, evaluator, budget);
        List<HalfFit<S>> fits =
                atlas.halves().stream().map(fit -> fit.concluded(EVENED)).toList();
        return new DiscreteAtlas<>(space, fits, atlas.overlaps(), atlas.telling(), list);
    }

    @Override
    public Codec<Atlas<S>> codec() {
        return new Codec<>() {
            @Override
            public void write(Atlas<S> atlas, DataOutput out) throws IOException {
                ((DiscreteAtlas<S>) atlas).write(out);
            }

            @Override
            public Atlas<S> read(DataInput in) throws IOException {
                return DiscreteAtlas.read(space, in);
            }
        };
    }
}
