package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.internal.Atlas;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Mixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the modes that both halves' components make up, with their peaks and who found them. */
final class ModeFinder<S> {
    /** A search has found a mode if it reached a state of it that is as high as this share of its draws. */
    private static final double LOW_SHARE = 0.02;

    /** A lighter mode is no reason to keep a poor mixture. */
    private static final double NOTABLE_WEIGHT = 0.01;

    /** With more mass than this in modes that only one search found, the target has too many to be listed. */
    private static final double MOST_LONE = 0.2;

    /** The walk joins a peak to its mirror image if that is at most this much lower, in logs. */
    private static final double MIRROR_DROP = 3;

    /** Modes are clearly apart if this share of the ladder's states each belong to one with this responsibility. */
    private static final double NEARLY_ALL = 0.9;

    private static final double CERTAIN = 0.99;

    private final StateSpace<S> space;
    private final List<HalfFit<S>> halves;
    private final MixtureDensity<S> pooled;
    private final List<Flows.AssignedDraw<S>> assigned = new ArrayList<>();

    ModeFinder(StateSpace<S> space, List<HalfFit<S>> halves, List<StratifiedSample<S>> draws) {
        this.space = space;
        this.halves = halves;
        this.pooled = new MixtureDensity<>(
                space,
                new Mixture(
                        halves.stream().flatMap(fit -> fit.fitted().stream()).toList(), Double.MIN_NORMAL));
        for (StratifiedSample<S> own : draws) {
            for (StratifiedSample.Site<S> site : own.sites) {
                assigned.add(new Flows.AssignedDraw<>(
                        site.point, site.weight / draws.size(), pooled.at(site.point.state())));
            }
        }
    }

    MetastableSets<S> find(List<MultiStartAscent<S>> searches, boolean mirrors, Evaluator<S> evaluator, long budget) {
        if (assigned.isEmpty()) {
            return MetastableSets.none();
        }
        Flows<S> flows = new Flows<>(space, pooled, assigned);
        flows.addSteps(assigned, evaluator, budget / 2);
        int[] sets = flows.sets();
        Map<Integer, Point<S>> peaks = highest(joinByAscents(sets, evaluator, budget / 2), sets);
        Map<Integer, List<Flows.AssignedDraw<S>>> members = members(sets);
        List<Map<Integer, Point<S>>> finds =
                searches.stream().map(search -> highest(search.finds(), sets)).toList();
        List<Integer> order = List.copyOf(members.keySet());
        List<Atlas.Mode<S>> modes = new ArrayList<>();
        members.forEach((set, own) -> modes.add(mode(
                own,
                Objects.requireNonNull(peaks.get(set)),
                finds.stream()
                        .flatMap(found -> Stream.ofNullable(found.get(set)))
                        .toList())));
        List<List<Integer>> labels = new ArrayList<>();
        int first = 0;
        for (HalfFit<S> fit : halves) {
            labels.add(Arrays.stream(sets, first, first + fit.fitted().size())
                    .mapToObj(order::indexOf)
                    .toList());
            first += fit.fitted().size();
        }
        // Good and Turing's rule (Good 1953): what one search alone found is about what one more would add.
        double lone = searches.size() == 1
                ? 0
                : modes.stream()
                        .filter(mode -> mode.foundBy() <= 1)
                        .mapToDouble(Atlas.Mode::weight)
                        .sum();
        long notable =
                modes.stream().filter(mode -> mode.weight() > NOTABLE_WEIGHT).count();
        boolean mirrored = notable == 2 && mirrors && budget > 0 && hasMirrorImage(sets, evaluator);
        return new MetastableSets<>(
                modes,
                labels,
                lone / searches.size(),
                notable > 1 && !mirrored && lone < MOST_LONE && clearlyApart(searches, sets));
    }

    private Map<Integer, List<Flows.AssignedDraw<S>>> members(int[] sets) {
        return assigned.stream()
                .collect(Collectors.groupingBy(draw -> sets[draw.top()], TreeMap::new, Collectors.toList()));
    }

    /** A set without a peak is a slope of the one that its highest draw ascends to. Returns those draws and the peaks. */
    private List<Point<S>> joinByAscents(int[] sets, Evaluator<S> evaluator, long budget) {
        List<Point<S>> starts = new ArrayList<>(
                highest(assigned.stream().map(Flows.AssignedDraw::point).toList(), sets)
                        .values());
        List<Point<S>> reached = new ArrayList<>(starts);
        for (Point<S> start : starts) {
            Point<S> peak = new CoordinateAscent<>(space, evaluator, start, budget / starts.size())
                    .finish(List.of())
                    .point();
            int from = setOf(start.state(), sets);
            int to = setOf(peak.state(), sets);
            Arrays.setAll(sets, c -> sets[c] == from ? to : sets[c]);
            reached.add(peak);
        }
        return reached;
    }

    private int setOf(S state, int[] sets) {
        return sets[pooled.at(state).top];
    }

    private Map<Integer, Point<S>> highest(List<Point<S>> points, int[] sets) {
        Map<Integer, Point<S>> highest = new TreeMap<>();
        points.forEach(point ->
                highest.merge(setOf(point.state(), sets), point, (a, b) -> space.height(a) >= space.height(b) ? a : b));
        return highest;
    }

    /** Takes a mode's draws, its peak, and the highest state in it of each search that has one. */
    private Atlas.Mode<S> mode(List<Flows.AssignedDraw<S>> own, Point<S> reached, List<Point<S>> finds) {
        List<Flows.AssignedDraw<S>> rising = own.stream()
                .sorted(Comparator.comparingDouble(draw -> space.height(draw.point())))
                .toList();
        double weight = own.stream().mapToDouble(Flows.AssignedDraw::weight).sum();
        int low = 0;
        for (double below = rising.get(0).weight();
                below < LOW_SHARE * weight;
                below += rising.get(low).weight()) {
            low++;
        }
        double floor = space.height(rising.get(low).point());
        Point<S> peak = Stream.concat(finds.stream(), Stream.of(reached))
                .max(Comparator.comparingDouble(space::height))
                .orElseThrow();
        long foundBy =
                finds.stream().filter(find -> space.height(find) >= floor).count();
        return new Atlas.Mode<>(peak.state(), weight, (int) foundBy);
    }

    /** A poor fit can cut one mode into several. The ladder's states, which were not fitted, then fall between them. */
    private boolean clearlyApart(List<MultiStartAscent<S>> searches, int[] sets) {
        MixtureDensity<S> first = new MixtureDensity<>(space, halves.get(0).mixture());
        return searches.stream()
                        .flatMap(search -> search.cold().stream())
                        .mapToDouble(point -> {
                            MixtureDensity.Value value = pooled.at(point.state());
                            int set = sets[value.top];
                            double own = IntStream.range(0, sets.length)
                                    .mapToDouble(c -> sets[c] == set ? value.shares[c] : 0)
                                    .sum();
                            return own - first.at(point.state()).defensiveShare() > CERTAIN ? 1 : 0;
                        })
                        .average()
                        .orElse(0)
                > NEARLY_ALL;
    }

    private boolean hasMirrorImage(int[] sets, Evaluator<S> evaluator) {
        Point<S> typical = Collections.max(assigned, Comparator.comparingDouble(Flows.AssignedDraw::weight))
                .point();
        S image = space.mirrored(typical.state());
        return setOf(image, sets) != setOf(typical.state(), sets)
                && StateSpace.evaluate(evaluator, image).logTarget() > typical.logTarget() - MIRROR_DROP;
    }
}
