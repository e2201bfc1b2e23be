package io.aee.mixture.internal.modes;

import io.aee.api.BadInputException;
import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.BasinShares;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.search.Census;
import io.aee.mixture.internal.search.FoundModes;
import io.aee.mixture.internal.search.Symmetries;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A continuous target's atlas: a fit for each half of the replicates, and the modes. Until it is concluded it lists no
 * modes, and holds the search's local maxima instead. Immutable.
 */
final class ModeAtlas implements Atlas<double[]> {
    /** The layout's version, written negated: version 1 began with its number of factors. */
    private static final int VERSION = 2;

    /** The power of its weight by which the replicates' chains visit a component: at first nearly all alike. */
    private static final double FIRST_POWER = 0.2;

    /** Later a component is not favoured as if it had less mass than this. */
    private static final double LEAST_MASS = 1e-4;

    final Domain domain;
    final List<Fit> halves;
    final SearchRecord search;
    final Progress progress;
    final Symmetries symmetries;

    /** For each factor, the local maxima that the search found. */
    final List<FoundModes> maxima;

    final ModeList list;
    private final int[] relabelOf;
    private final List<Fit> flattened;

    ModeAtlas(
            List<Fit> halves,
            SearchRecord search,
            Progress progress,
            Symmetries symmetries,
            List<FoundModes> maxima,
            List<FactorModes> modes,
            int[] relabelOf) {
        this.domain = halves.get(0).domain;
        this.halves = halves;
        this.search = search;
        this.progress = progress;
        this.symmetries = symmetries;
        this.maxima = maxima;
        this.list = new ModeList(domain, axes(), modes);
        this.relabelOf = relabelOf;
        DoubleUnaryOperator flatten =
                progress.edition() == 0 ? weight -> Math.pow(weight, FIRST_POWER) : ModeAtlas::flatten;
        this.flattened = modes.isEmpty()
                ? halves.stream().map(fit -> fit.reweighted(flatten)).toList()
                : halves;
    }

    /** Returns about the root of a weight. */
    static double flatten(double weight) {
        return weight / Math.sqrt(weight + LEAST_MASS);
    }

    List<Axes> axes() {
        return halves.get(0).factors.stream().map(Mixture::axes).toList();
    }

    /** Returns one half's fit with more weight on its light components. */
    Fit flattened(int half) {
        return flattened.get(half);
    }

    @Override
    public AtlasView forReplicate(int replicate) {
        return new AtlasView(this, replicate % halves.size());
    }

    @Override
    public List<Mode<double[]>> modes() {
        return Collections.unmodifiableList(list.modes);
    }

    @Override
    public int modeOf(double[] state) {
        return forReplicate(0).modeOf(state);
    }

    @Override
    public Reference<double[]> approximation() {
        return forReplicate(0).approximation();
    }

    @Override
    public BasinShares basin(int mode) {
        return list.basin(mode, mode < relabelOf.length ? relabelOf[mode] : mode);
    }

    @Override
    public List<UnaryOperator<double[]>> labelSwaps(Target<double[]> target) {
        return symmetries.all().stream()
                .<UnaryOperator<double[]>>map(permutation -> state -> Symmetries.apply(target, permutation, state))
                .toList();
    }

    /**
     * The Good-Turing estimate (Good 1953): what one replicate alone found is about what one more replicate would add.
     */
    @Override
    public double unseenMass() {
        return search.replicates() == 1 ? 0 : list.share(mode -> mode.foundBy() <= 1) / search.replicates();
    }

    @Override
    public boolean fitsWell() {
        return progress.good() && unseenMass() < Census.NOTABLE_MASS;
    }

    @Override
    public boolean settled() {
        return progress.settled(search.differentiable() && domain.freeDimension() > Matrices.LARGE);
    }

    @Override
    public List<Warning> warnings() {
        List<Double> late = list.factors.stream()
                .flatMap(factor -> factor.modes().stream())
                .filter(mode -> mode.foundAt() > Census.LATE)
                .map(FactorModes.Basin::weight)
                .toList();
        return search.warnings(late);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(-VERSION);
        out.writeInt(halves.size());
        for (Fit half : halves) {
            half.write(out);
        }
        search.write(out);
        progress.write(out);
        symmetries.save(out);
        out.writeInt(maxima.size());
        for (FoundModes own : maxima) {
            own.save(out);
        }
        out.writeInt(list.factors.size());
        for (FactorModes factor : list.factors) {
            factor.write(out);
        }
        Codec.INTS.write(relabelOf, out);
    }

    static ModeAtlas read(Domain domain, DataInput in) throws IOException {
        int first = in.readInt();
        if (first > 0) {
            return AtlasVersion1.read(domain, first, in);
        }
        if (-first > VERSION) {
            throw new BadInputException("the atlas was saved in version " + -first + ", but this release reads up to "
                    + VERSION + ": upgrade aee");
        }
        List<Fit> halves = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            halves.add(Fit.read(domain, in));
        }
        SearchRecord search = SearchRecord.read(in);
        Progress progress = Progress.read(in);
        Symmetries symmetries = new Symmetries();
        symmetries.restore(in);
        List<FoundModes> maxima = new ArrayList<>();
        for (int f = 0, count = in.readInt(); f < count; f++) {
            maxima.add(new FoundModes(halves.get(0).factors.get(f).axes()));
            maxima.get(f).restore(in);
        }
        List<FactorModes> modes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            modes.add(FactorModes.read(halves.size(), in));
        }
        return new ModeAtlas(halves, search, progress, symmetries, maxima, modes, Codec.INTS.read(in));
    }
}
