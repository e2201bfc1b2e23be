package io.aee.kernels.internal.modes;

import io.aee.api.Domain;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Categorical;
import io.aee.kernels.internal.mixture.Component;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.Responsibilities;
import io.aee.kernels.internal.search.Continuation;
import io.aee.kernels.internal.search.Grouping;
import io.aee.kernels.internal.search.Hill;
import io.aee.kernels.internal.search.Hills;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Search;
import io.aee.kernels.internal.search.Spot;
import io.aee.kernels.internal.search.Symmetries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Pools the replicates' searches into a first atlas. Each summit proposes a component, which draws of its own weigh. */
final class Charting {
    /** With this many modes, or a quarter as many and some found only once, a rough product beats a list. */
    private static final int MANY_MODES = 32;

    /** The importance draws that weigh a component. */
    private static final int WEIGHING_DRAWS = 16;

    /** A component with less of the mass is dropped: its weight can be far off, but not this far. */
    private static final double NEGLIGIBLE_SHARE = 1e-25;

    /** A summit is narrowed by this factor for each of up to so many draws that fall off the mode. */
    private static final double NARROWING = 0.85;

    private static final int NARROWING_DRAWS = 16;

    /** A slab is sought up to this many times as wide as its spike, and with at most this much less mass, in logs. */
    private static final double WIDEST_SLAB = 1e6;

    private static final double SLAB_SHORTFALL = 15;

    /** A flat or singular place makes the target improper if it has this share of the mass. */
    private static final double IMPROPER_SHARE = 0.01;

    /** A peak further out than this has run away. */
    private static final double RUNAWAY = 1e60;

    /** Ridges are followed from so many of the heaviest peaks. */
    private static final int FOLLOWED = 8;

    private static final int NAMES_SHOWN = 10;

    private final Domain domain;
    private final List<Search> searches;
    private final Landscape land;
    private final BitSet improper = new BitSet();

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
        Spot base = Collections.max(rough, Comparator.comparingDouble(Hill::logMass))
                .top()
                .spot();
        List<Hill> peaks =
                rough.stream().filter(hill -> hill.kind() == Hill.Kind.PEAK).toList();
        boolean many = peaks.size() >= MANY_MODES
                || (peaks.size() >= MANY_MODES / 4 && peaks.stream().anyMatch(hill -> hill.foundBy() == 1));
        List<int[]> groups = Grouping.of(
                land,
                (peaks.isEmpty() ? rough : peaks)
                        .stream().map(hill -> hill.top().shape()).toList(),
                !many);

        List<Landscape> sections = groups.stream()
                .map(group -> land.section(new Axes(domain, group), base.point()))
                .toList();
        List<Hills> maxima =
                groups.size() > 1 ? sections.stream().map(this::hillsOf).toList() : List.of();
        if (maxima.isEmpty()
                || land.left() <= 0
                || maxima.stream().anyMatch(hills -> hills.all().isEmpty())) {
            sections = List.of(land);
            maxima = List.of(pool(true));
        }
        List<Mixture> factors = new ArrayList<>();
        for (int f = 0; f < maxima.size(); f++) {
            factors.add(weighed(sections.get(f), maxima.get(f).all()));
        }
        Symmetries symmetries = new Symmetries();
        searches.forEach(search -> search.symmetries().all().forEach(symmetries::add));
        long effort = searches.stream().mapToLong(Search::effort).sum();
        return Optional.of(new ModeAtlas(
                Collections.nCopies(Math.min(2, searches.size()), new Fit(domain, new BitSet(), factors).in(boxed())),
                new SearchRecord(base, searches.size(), effort, land.differentiable(), improperNames(names)),
                Progress.NONE,
                symmetries,
                maxima,
                List.of(),
                new int[0]));
    }

    /** Returns the coordinates with two bounds. Those mostly just fence a model in, so they start on the user's scale. */
    private BitSet boxed() {
        double[] far = new double[domain.freeDimension()];
        Arrays.fill(far, Math.log(Double.MAX_VALUE) + 1);
        double[] high = domain.fromFree(far);
        double[] low = domain.fromFree(Axes.along(far, -2, far));
        BitSet boxed = new BitSet();
        IntStream.range(0, high.length)
                .forEach(i -> boxed.set(i, Double.isFinite(high[i] - low[i]) && high[i] != far[0]));
        return boxed;
    }

    private Hills pool(boolean seekRidges) {
        Hills pooled = new Hills(land.axes());
        for (int scout = 0; scout < searches.size(); scout++) {
            Search search = searches.get(scout);
            for (Hill hill : search.proposals()) {
                pooled.adopt(land, hill, seekRidges).credit(scout, search.time(hill));
            }
        }
        return pooled;
    }

    /** A scout has found a mode of a factor if it found any mode of the target that lies in it. */
    private Hills hillsOf(Landscape section) {
        Hills hills = new Hills(section.axes());
        for (int scout = 0; scout < searches.size(); scout++) {
            Search search = searches.get(scout);
            for (Hill hill : search.proposals()) {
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

    /** Weighs the summits' Gaussians by multiple importance sampling (Veach and Guibas 1995), or else as Laplace would. */
    private Mixture weighed(Landscape section, List<Hill> hills) {
        List<Hill> owners = new ArrayList<>();
        List<Hill.Summit> summits = new ArrayList<>();
        List<Hill> heaviest = hills.stream()
                .sorted(Comparator.comparingDouble(hill -> -hill.logMass()))
                .limit(MANY_MODES)
                .toList();
        List<List<Hill.Summit>> proposed = section.inParallel(hills.size(), (own, k) -> {
            Hill hill = hills.get(k);
            boolean sound = hill.kind() != Hill.Kind.DIVERGENT;
            return hill.summits().stream()
                    .map(summit -> sound ? narrowed(own, summit) : summit)
                    .toList();
        });
        Continuation ridges = new Continuation(
                section, proposed.stream().flatMap(List::stream).toList(), section.left() / 2);
        for (int k = 0; k < hills.size(); k++) {
            Hill hill = hills.get(k);
            summits.addAll(proposed.get(k));
            if (hill.kind() == Hill.Kind.PEAK
                    && heaviest.subList(0, Math.min(FOLLOWED, heaviest.size())).contains(hill)) {
                summits.addAll(ridges.from(hill.top()));
            }
            if (heaviest.contains(hill) && hill.kind() != Hill.Kind.DIVERGENT) {
                slab(section, hill.top()).ifPresent(summits::add);
            }
            owners.addAll(Collections.nCopies(summits.size() - owners.size(), hill));
        }
        Mixture even = new Mixture(
                summits.stream()
                        .map(summit -> Component.gaussian(summit.shape(), 1))
                        .toList(),
                Double.MIN_NORMAL);
        Responsibilities at = even.newResponsibilities();
        int draws = (int) Math.min(WEIGHING_DRAWS, land.left() / summits.size());
        List<Spot> spots = section.at(
                draws * summits.size(),
                k -> even.components().get(k / draws).draw(Double.POSITIVE_INFINITY, land.random()));
        double[] logMasses = new double[summits.size()];
        for (int j = 0; j < logMasses.length; j++) {
            double sum = Double.NEGATIVE_INFINITY;
            for (Spot spot : spots.subList(j * draws, (j + 1) * draws)) {
                double term = spot.height() - even.evaluate(spot.point(), at);
                if (Double.isFinite(term) && at.covered()) {
                    sum = Math.max(sum, term) + Math.log1p(Math.exp(-Math.abs(sum - term)));
                }
            }
            boolean laplace = draws == 0 || owners.get(j).kind() == Hill.Kind.DIVERGENT;
            logMasses[j] = laplace ? summits.get(j).logMass() : sum - Math.log((double) draws * logMasses.length);
        }
        if (Arrays.stream(logMasses).noneMatch(Double::isFinite)) {
            Arrays.setAll(logMasses, j -> summits.get(j).logMass());
        }
        double[] shares = Categorical.shares(logMasses);
        for (int j = 0; j < shares.length; j++) {
            if (shares[j] > IMPROPER_SHARE) {
                noteIfImproper(section, owners.get(j));
            }
        }
        return new Mixture(IntStream.range(0, shares.length)
                .filter(j -> shares[j] > NEGLIGIBLE_SHARE)
                .mapToObj(j -> even.components().get(j).weighing(shares[j]))
                .toList());
    }

    /** Narrows a summit until its draws stay on the mode. Its widths are measured along axes, and a steep side is nearer between them. */
    private static Hill.Summit narrowed(Landscape section, Hill.Summit summit) {
        Ellipsoid shape = summit.shape();
        int dimension = shape.centre().length;
        double[] noise = new double[dimension];
        // A Gaussian's draws fall by half the dimension, and hardly ever by this much.
        double lowest = summit.height() - 2.0 * dimension - 10;
        for (int pass = 0, kept = 0; pass < NARROWING_DRAWS && kept < 2 && section.left() > 0; pass++) {
            Arrays.setAll(noise, i -> section.random().nextGaussian());
            boolean inside =
                    section.along(summit.spot(), 1, shape.stretch(noise)).height() > lowest;
            kept = inside ? kept + 1 : 0;
            shape = inside ? shape : shape.moved(shape.centre(), i -> NARROWING);
        }
        return new Hill.Summit(shape, summit.height());
    }

    /** Returns a wider copy of a summit, if the mass for each step outwards rises again, as on a slab beneath a spike. */
    private Optional<Hill.Summit> slab(Landscape section, Hill.Summit summit) {
        Ellipsoid shape = summit.shape();
        int dimension = shape.centre().length;
        double[] noise = new double[dimension];
        Arrays.setAll(noise, i -> land.random().nextGaussian());
        double[] ray = shape.stretch(noise);
        // A mode's mass lies in a shell whose relative thickness falls with the root of the dimension.
        double step = 1 + 2 / Math.sqrt(dimension + 3.0);
        double length = Math.sqrt(dimension / Matrices.dot(noise, noise));
        double lowest = Double.POSITIVE_INFINITY;
        double most = summit.height() - dimension / 2.0 - SLAB_SHORTFALL;
        Hill.Summit best = null;
        double[] scales = DoubleStream.iterate(1, scale -> scale < WIDEST_SLAB, scale -> scale * step)
                .toArray();
        List<Spot> spots = section.at(scales.length, k -> Axes.along(shape.centre(), scales[k] * length, ray));
        for (int k = 0; k < scales.length; k++) {
            double scale = scales[k];
            double height = spots.get(k).height();
            double mass = height + dimension * Math.log(scale);
            lowest = Math.min(lowest, mass);
            if (mass > most && mass > lowest + 1) {

                most = mass;
                best = new Hill.Summit(shape.moved(shape.centre(), i -> scale), height + dimension / 2.0);
            }
        }
        return Optional.ofNullable(best);
    }

    private void noteIfImproper(Landscape section, Hill hill) {
        int[] free = section.axes().indices();
        double[] state = section.state(hill.top().shape().centre());
        for (int i = 0; i < free.length; i++) {
            int coordinate = domain.coordinateOf(free[i]);
            boolean flat = hill.flat().get(i) && domain.uniform().isEmpty();
            if (flat || hill.kind() == Hill.Kind.DIVERGENT || Math.abs(state[coordinate]) > RUNAWAY) {
                improper.set(coordinate);
            }
        }
    }

    private String improperNames(List<String> names) {
        return improper.stream()
                .limit(NAMES_SHOWN)
                .mapToObj(i -> names.size() < domain.dimension() ? "coordinate " + (i + 1) : names.get(i))
                .collect(Collectors.joining(", "));
    }
}
