package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.api.internal.Reparameterised;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import io.aee.mixture.internal.search.Continuation;
import io.aee.mixture.internal.search.DifferentialGrouping;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.FoundMode;
import io.aee.mixture.internal.search.FoundModes;
import io.aee.mixture.internal.search.ModeSearch;
import io.aee.mixture.internal.search.Objective;
import io.aee.mixture.internal.search.Symmetries;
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

/**
 * Pools the replicates' searches into a first mixture. Each local maximum proposes its Laplace approximation as a
 * component, which is weighed by importance sampling.
 */
final class InitialMixture {
    /** With this many modes a rough product beats a list. */
    private static final int MANY_MODES = 32;

    /** The importance draws that weigh a component. */
    private static final int WEIGHING_DRAWS = 16;

    /** A component with less of the mass is dropped: its weight can be far off, but not this far. */
    private static final double NEGLIGIBLE_SHARE = 1e-25;

    /** A maximum is narrowed by this factor for each of up to so many draws that fall off the mode. */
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

    /** A warning names at most so many coordinates, to stay readable. */
    private static final int NAMES_SHOWN = 10;

    /** A rough product also beats a list of this many, if some were found only once and so more are likely. */
    private static final int SEVERAL_MODES = MANY_MODES / 4;

    /** Narrowing stops once so many draws in a row stay on the mode. */
    private static final int KEPT_IN_A_ROW = 2;

    /** A Gaussian's draws fall by half the dimension, and hardly ever by this much. */
    private static final double FALL_A_DIMENSION = 2.0;

    private static final int FALL = 10;

    /** The radius grows by about the thickness of a mode's shell, and in one dimension by a factor of 2. */
    private static final int SHELL_STEP = 2;

    private static final double SHELL_DIMENSIONS = 3.0;

    /** The mass must rise again by this much, in logs, to be a slab and not a ripple. */
    private static final int SLAB_RISE = 1;

    private final Domain domain;
    private final List<ModeSearch> searches;
    private final Objective objective;
    private final BitSet improper = new BitSet();

    InitialMixture(Domain domain, List<ModeSearch> searches, Objective objective) {
        this.domain = domain;
        this.searches = searches;
        this.objective = objective;
    }

    Optional<ModeAtlas> chart() {
        // A first pooling, which seeks no ridges and so costs nothing, shows how many modes there are.
        List<FoundMode> rough = pool(false).all();
        if (rough.isEmpty()) {
            return Optional.empty();
        }
        EvaluatedPoint base = Collections.max(rough, Comparator.comparingDouble(FoundMode::logMass))
                .top()
                .point();
        List<FoundMode> peaks = rough.stream()
                .filter(mode -> mode.kind() == FoundMode.Type.PEAK)
                .toList();
        boolean many = peaks.size() >= MANY_MODES
                || (peaks.size() >= SEVERAL_MODES && peaks.stream().anyMatch(mode -> mode.foundBy() == 1));
        List<int[]> groups = DifferentialGrouping.of(
                objective,
                (peaks.isEmpty() ? rough : peaks)
                        .stream().map(mode -> mode.top().shape()).toList(),
                !many);

        List<Objective> sections = groups.stream()
                .map(group -> objective.section(new Axes(domain, group), base.position()))
                .toList();
        List<FoundModes> maxima =
                groups.size() > 1 ? sections.stream().map(this::modesOf).toList() : List.of();
        if (maxima.isEmpty()
                || objective.left() <= 0
                || maxima.stream().anyMatch(modes -> modes.all().isEmpty())) {
            sections = List.of(objective);
            maxima = List.of(pool(true));
        }
        List<Mixture> factors = new ArrayList<>();
        for (int f = 0; f < maxima.size(); f++) {
            factors.add(weighed(sections.get(f), maxima.get(f).all()));
        }
        List<Fit> halves =
                Collections.nCopies(Math.min(2, searches.size()), new Fit(domain, new BitSet(), factors).in(boxed()));
        return Optional.of(atlas(halves, base, improperNames(), Progress.NONE, maxima));
    }

    /** Returns an atlas with the same fit, and with the maxima and the record of the search as they are now. */
    ModeAtlas recount(ModeAtlas atlas) {
        EvaluatedPoint base = atlas.search.highest();
        List<FoundModes> maxima = atlas.axes().size() == 1
                ? List.of(pool(true))
                : atlas.axes().stream()
                        .map(axes -> modesOf(objective.section(axes, base.position())))
                        .toList();
        return atlas(
                atlas.halves,
                base,
                atlas.search.improper(),
                atlas.progress,
                objective.left() > 0 ? maxima : atlas.maxima);
    }

    private ModeAtlas atlas(
            List<Fit> halves, EvaluatedPoint base, String improper, Progress progress, List<FoundModes> maxima) {
        Symmetries symmetries = new Symmetries();
        searches.forEach(search -> search.symmetries().all().forEach(symmetries::add));
        long ascents = searches.stream().mapToLong(ModeSearch::ascents).sum();
        return new ModeAtlas(
                halves,
                new SearchRecord(base, searches.size(), ascents, objective.differentiable(), improper),
                progress,
                symmetries,
                maxima,
                List.of(),
                new int[0]);
    }

    /**
     * Returns the coordinates with two bounds. Those mostly just fence a model in, so they start on the user's scale.
     */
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

    private FoundModes pool(boolean seekRidges) {
        FoundModes pooled = new FoundModes(objective.axes());
        for (int replicate = 0; replicate < searches.size(); replicate++) {
            ModeSearch search = searches.get(replicate);
            for (FoundMode mode : search.proposals()) {
                pooled.adopt(objective, mode, seekRidges).credit(replicate, search.time(mode));
            }
        }
        return pooled;
    }

    /** A replicate has found a mode of a factor if it found any mode of the target that lies in it. */
    private FoundModes modesOf(Objective section) {
        FoundModes modes = new FoundModes(section.axes());
        for (int replicate = 0; replicate < searches.size(); replicate++) {
            ModeSearch search = searches.get(replicate);
            for (FoundMode mode : search.proposals()) {
                double[] projection = section.axes().project(mode.top().shape().centre());
                Optional<FoundMode> own = modes.all().stream()
                        .filter(known -> known.top().shape().distance(projection) < 1)
                        .findFirst();
                if (own.isEmpty()) {
                    own = Optional.of(section.at(projection))
                            .filter(EvaluatedPoint::inSupport)
                            .flatMap(start -> modes.optimise(section, start));
                }
                if (own.isPresent()) {
                    own.get().credit(replicate, search.time(mode));
                }
            }
        }
        return modes;
    }

    /**
     * Weighs the maxima's Gaussians by multiple importance sampling (Veach and Guibas 1995), or else as Laplace would.
     */
    private Mixture weighed(Objective section, List<FoundMode> modes) {
        List<FoundMode> owners = new ArrayList<>();
        List<FoundMode.Maximum> maxima = new ArrayList<>();
        List<FoundMode> heaviest = modes.stream()
                .sorted(Comparator.comparingDouble(mode -> -mode.logMass()))
                .limit(MANY_MODES)
                .toList();
        List<List<FoundMode.Maximum>> proposed = section.inParallel(modes.size(), (own, k) -> {
            FoundMode mode = modes.get(k);
            boolean sound = mode.kind() != FoundMode.Type.DIVERGENT;
            return mode.maxima().stream()
                    .map(maximum -> sound ? narrowed(own, maximum) : maximum)
                    .toList();
        });
        Continuation ridges = new Continuation(
                section, proposed.stream().flatMap(List::stream).toList(), section.left() / 2);
        for (int k = 0; k < modes.size(); k++) {
            FoundMode mode = modes.get(k);
            maxima.addAll(proposed.get(k));
            if (mode.kind() == FoundMode.Type.PEAK
                    && heaviest.subList(0, Math.min(FOLLOWED, heaviest.size())).contains(mode)) {
                maxima.addAll(ridges.from(mode.top()));
            }
            if (heaviest.contains(mode) && mode.kind() != FoundMode.Type.DIVERGENT) {
                slab(section, mode.top()).ifPresent(maxima::add);
            }
            owners.addAll(Collections.nCopies(maxima.size() - owners.size(), mode));
        }
        Mixture even = new Mixture(
                maxima.stream()
                        .map(maximum -> Component.gaussian(maximum.shape(), 1))
                        .toList(),
                Double.MIN_NORMAL);
        Responsibilities at = even.newResponsibilities();
        int draws = (int) Math.min(WEIGHING_DRAWS, objective.left() / maxima.size());
        List<EvaluatedPoint> points = section.at(
                draws * maxima.size(),
                k -> even.components().get(k / draws).draw(Double.POSITIVE_INFINITY, objective.random()));
        double[] logMasses = new double[maxima.size()];
        for (int j = 0; j < logMasses.length; j++) {
            double sum = Double.NEGATIVE_INFINITY;
            for (EvaluatedPoint point : points.subList(j * draws, (j + 1) * draws)) {
                double term = point.logDensity() - even.evaluate(point.position(), at);
                if (Double.isFinite(term) && at.covered()) {
                    sum = Math.max(sum, term) + Math.log1p(Math.exp(-Math.abs(sum - term)));
                }
            }
            boolean laplace = draws == 0 || owners.get(j).kind() == FoundMode.Type.DIVERGENT;
            logMasses[j] = laplace ? maxima.get(j).logMass() : sum - Math.log((double) draws * logMasses.length);
        }
        if (Arrays.stream(logMasses).noneMatch(Double::isFinite)) {
            Arrays.setAll(logMasses, j -> maxima.get(j).logMass());
        }
        double[] shares = CategoricalSampler.shares(logMasses);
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

    /**
     * Narrows a maximum until its draws stay on the mode. Its widths are measured along axes, and a steep side is
     * nearer between them.
     */
    private static FoundMode.Maximum narrowed(Objective section, FoundMode.Maximum maximum) {
        Ellipsoid shape = maximum.shape();
        int dimension = shape.centre().length;
        double[] noise = new double[dimension];

        double lowest = maximum.logDensity() - FALL_A_DIMENSION * dimension - FALL;
        for (int pass = 0, kept = 0; pass < NARROWING_DRAWS && kept < KEPT_IN_A_ROW && section.left() > 0; pass++) {
            Arrays.setAll(noise, i -> section.random().nextGaussian());
            boolean onMode =
                    section.along(maximum.point(), 1, shape.stretch(noise)).logDensity() > lowest;
            kept = onMode ? kept + 1 : 0;
            shape = onMode ? shape : shape.moved(shape.centre(), i -> NARROWING);
        }
        return new FoundMode.Maximum(shape, maximum.logDensity());
    }

    /**
     * Returns a wider copy of a maximum, if the mass for each step outwards rises again, as on a slab beneath a spike.
     */
    private Optional<FoundMode.Maximum> slab(Objective section, FoundMode.Maximum maximum) {
        Ellipsoid shape = maximum.shape();
        int dimension = shape.centre().length;
        double[] noise = new double[dimension];
        Arrays.setAll(noise, i -> objective.random().nextGaussian());
        double[] ray = shape.stretch(noise);
        // A mode's mass lies in a shell whose relative thickness falls with the root of the dimension.
        double step = 1 + SHELL_STEP / Math.sqrt(dimension + SHELL_DIMENSIONS);
        double length = Math.sqrt(dimension / Matrices.dot(noise, noise));
        double lowest = Double.POSITIVE_INFINITY;
        double most = maximum.logDensity() - dimension / 2.0 - SLAB_SHORTFALL;
        FoundMode.Maximum best = null;
        double[] scales = DoubleStream.iterate(1, scale -> scale < WIDEST_SLAB, scale -> scale * step)
                .toArray();
        List<EvaluatedPoint> points =
                section.at(scales.length, k -> Axes.along(shape.centre(), scales[k] * length, ray));
        for (int k = 0; k < scales.length; k++) {
            double scale = scales[k];
            double logDensity = points.get(k).logDensity();
            double mass = logDensity + dimension * Math.log(scale);
            lowest = Math.min(lowest, mass);
            if (mass > most && mass > lowest + SLAB_RISE) {

                most = mass;
                best = new FoundMode.Maximum(shape.moved(shape.centre(), i -> scale), logDensity + dimension / 2.0);
            }
        }
        return Optional.ofNullable(best);
    }

    private void noteIfImproper(Objective section, FoundMode mode) {
        int[] free = section.axes().indices();
        double[] state = section.state(mode.top().shape().centre());
        for (int i = 0; i < free.length; i++) {
            int coordinate = domain.coordinateOf(free[i]);
            boolean flat = mode.flat().get(i) && domain.uniform().isEmpty();
            if (flat || mode.kind() == FoundMode.Type.DIVERGENT || Math.abs(state[coordinate]) > RUNAWAY) {
                improper.set(coordinate);
            }
        }
    }

    private String improperNames() {
        List<String> names = objective.target().names();
        return improper.stream()
                .map(i -> Reparameterised.parameterOf(objective.target(), i))
                .limit(NAMES_SHOWN)
                .mapToObj(i -> names.size() < domain.dimension() ? "coordinate " + (i + 1) : names.get(i))
                .collect(Collectors.joining(", "));
    }
}
