package io.aee.kernels.internal.modes;

import io.aee.api.Domain;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.search.Climb;
import io.aee.kernels.internal.search.Grouping;
import io.aee.kernels.internal.search.Hill;
import io.aee.kernels.internal.search.Hills;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Search;
import io.aee.kernels.internal.search.Spot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pools the replicates' searches into a first atlas, whose pieces are the Gaussians at the summits. */
final class Charting {
    /** With this many modes, or a quarter as many and some found only once, a rough product beats a list. */
    private static final int MANY_MODES = 32;

    /** With many modes an interaction this weak is left to the Metropolis-Hastings ratio; otherwise next to none is. */
    private static final double WEAK_TIE = 3;

    private static final double NO_TIE = 1e-3;

    /** Modes with less of the mass are dropped: Laplace's estimate can be far off, but not this far. */
    private static final double NEGLIGIBLE_SHARE = 1e-30;

    /** A peak further out than this has run away. */
    private static final double RUNAWAY = 1e60;

    /** A fall in log density, for each dimension: four times that of a Gaussian's draws. */
    private static final double FAR = 2;

    private static final int FEWEST_HAUNTS = 20;
    private static final int NAMES_SHOWN = 10;

    private final Domain domain;
    private final List<Search> searches;
    private final Landscape land;

    Charting(Domain domain, List<Search> searches, Landscape land) {
        this.domain = domain;
        this.searches = searches;
        this.land = land;
    }

    Optional<ModeAtlas> chart(List<String> names) {
        // A first pooling, which seeks no ridges and so costs nothing, shows how many modes there are.
        List<Hill> rough = pool(false).all();
        if (rough.isEmpty()) {
            return Optional.empty();
        }
        Spot highest = Collections.max(
                        rough, Comparator.comparingDouble(hill -> hill.top().height()))
                .top()
                .spot();
        boolean many = rough.size() >= MANY_MODES
                || (rough.size() >= MANY_MODES / 4 && rough.stream().anyMatch(hill -> hill.foundBy() == 1));
        List<int[]> groups =
                Grouping.of(land, rough.stream().map(hill -> hill.top().shape()).toList(), many ? WEAK_TIE : NO_TIE);
        List<Factor> factors = groups.size() > 1 ? product(groups, highest) : List.of();
        if (factors.isEmpty()) {
            factors = List.of(factor(land, pool(true)));
        }
        long effort = searches.stream().mapToLong(Search::effort).sum();
        return Optional.of(new ModeAtlas(
                domain, factors, new Origin(highest, searches.size(), effort, improper(rough, highest, names)), 0));
    }

    private Hills pool(boolean seekRidges) {
        Hills pooled = new Hills(land.axes());
        for (int scout = 0; scout < searches.size(); scout++) {
            Search search = searches.get(scout);
            for (Hill hill : search.found()) {
                pooled.adopt(land, hill, seekRidges).credit(scout, search.time(hill));
            }
        }
        return pooled;
    }

    /** Returns a factor for each group, or none if the allowance runs out. */
    private List<Factor> product(List<int[]> groups, Spot highest) {
        List<Landscape> sections = groups.stream()
                .map(group -> land.section(new Axes(domain, group), highest.point()))
                .toList();
        List<Hills> found = sections.stream().map(this::hillsOf).toList();
        if (land.left() <= 0 || found.stream().anyMatch(hills -> hills.all().isEmpty())) {
            return List.of();
        }
        return IntStream.range(0, groups.size())
                .mapToObj(f -> factor(sections.get(f), found.get(f)))
                .toList();
    }

    /** A scout has found a mode of a factor if it found any mode of the target that lies in it. */
    private Hills hillsOf(Landscape section) {
        Hills hills = new Hills(section.axes());
        for (int scout = 0; scout < searches.size(); scout++) {
            Search search = searches.get(scout);
            for (Hill hill : search.found()) {
                double[] shadow = section.axes().project(hill.top().shape().centre());
                Optional<Hill> own = hills.all().stream()
                        .filter(known -> known.top().shape().distance(shadow) < 1)
                        .findFirst();
                if (own.isEmpty()) {
                    own = Optional.of(section.at(shadow))
                            .filter(Spot::inside)
                            .flatMap(start -> hills.climb(section, start, summit -> {}));
                }
                if (own.isPresent()) {
                    own.get().credit(scout, search.time(hill));
                }
            }
        }
        return hills;
    }

    private Factor factor(Landscape section, Hills hills) {
        double[] shares = hills.shares();
        List<Hill> kept = IntStream.range(0, shares.length)
                .filter(k -> shares[k] > NEGLIGIBLE_SHARE)
                .mapToObj(hills.all()::get)
                .sorted(Comparator.comparingDouble(hill -> -hill.logMass()))
                .toList();
        Axes axes = section.axes();
        Factor rough = new Factor(
                axes,
                kept.stream()
                        .map(hill -> basin(hill, hill.top().shape().centre(), List.of()))
                        .toList(),
                1);
        // Heights in a section cannot be compared with those of whole states.
        Map<Integer, List<Spot>> haunts = searches.stream()
                .filter(search -> axes.size() == domain.freeDimension())
                .flatMap(search -> search.haunts().stream())
                .collect(Collectors.groupingBy(spot -> rough.basinOf(spot.point())));
        List<Basin> basins = new ArrayList<>();
        for (int k = 0; k < kept.size(); k++) {
            Hill hill = kept.get(k);
            double[] peak = userPeak(section, hill.top());
            basins.add(basin(
                    hill,
                    rough.basinOf(peak) == k ? peak : hill.top().shape().centre(),
                    haunts.getOrDefault(k, List.of())));
        }
        return new Factor(axes, basins, 1);
    }

    /** Where the cold levels kept far below the summits, as in a funnel, a first piece is put on their states. */
    private static Basin basin(Hill hill, double[] peak, List<Spot> haunts) {
        List<Ellipsoid> shapes =
                new ArrayList<>(hill.summits().stream().map(Hill.Summit::shape).toList());
        long far = haunts.stream()
                .filter(haunt -> haunt.height() < hill.top().height() - FAR * (peak.length + 2))
                .count();
        if (haunts.size() >= FEWEST_HAUNTS && 2 * far > haunts.size()) {
            shapes.add(0, Ellipsoid.around(haunts.stream().map(Spot::point).toList(), shapes.get(0)));
        }
        return Basin.first(peak, shapes, hill);
    }

    /** The Jacobian moves a peak, and keeps it off a bound. The user is shown the peak of their own density. */
    private static double[] userPeak(Landscape section, Hill.Summit summit) {
        Landscape own = section.withoutJacobian();
        Spot start = own.at(summit.shape().centre());
        boolean moved = start.inside() && start.height() != summit.height();
        return (moved ? new Climb(own, start, summit.shape().widths()).run(spot -> false) : start).point();
    }

    private String improper(List<Hill> hills, Spot highest, List<String> names) {
        BitSet coordinates = new BitSet();
        hills.stream()
                .filter(hill -> hill.top().height() > highest.height() - 1)
                .forEach(hill -> hill.flat().stream().map(domain::coordinateOf).forEach(coordinates::set));
        double[] peak = domain.fromFree(highest.point());
        IntStream.range(0, peak.length).filter(i -> Math.abs(peak[i]) > RUNAWAY).forEach(coordinates::set);
        return coordinates.stream()
                .limit(NAMES_SHOWN)
                .mapToObj(i -> names.size() < peak.length ? "coordinate " + (i + 1) : names.get(i))
                .collect(Collectors.joining(", "));
    }
}
