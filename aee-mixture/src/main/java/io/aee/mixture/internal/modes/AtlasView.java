package io.aee.mixture.internal.modes;

import io.aee.api.Reference;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.BasinShares;
import java.util.List;

/**
 * The atlas as one replicate has it: with its own half's fit, and room to evaluate that. One thread uses it at a time.
 */
final class AtlasView implements Atlas<double[]> {
    final ModeAtlas atlas;
    final FitDensity density;
    private final int half;

    AtlasView(ModeAtlas atlas, int half) {
        this.atlas = atlas;
        this.half = half;
        this.density = new FitDensity(atlas.halves.get(half));
    }

    Fit flattened() {
        return atlas.flattened(half);
    }

    List<int[]> symmetries() {
        return atlas.symmetries.all();
    }

    MixtureMoves moves() {
        return new MixtureMoves(density, symmetries());
    }

    @Override
    public int modeOf(double[] state) {
        if (atlas.list.modes.size() <= 1) {
            return atlas.list.modes.size() - 1;
        }
        FitDensity.Evaluation evaluation = density.at(state);
        return atlas.list.indexOf(f -> atlas.list.factors.get(f).labels().get(half)[evaluation.top(f)]);
    }

    @Override
    public Reference<double[]> approximation() {
        return density;
    }

    @Override
    public List<Mode<double[]>> modes() {
        return atlas.modes();
    }

    @Override
    public BasinShares basin(int mode) {
        return atlas.basin(mode);
    }

    @Override
    public double unseenMass() {
        return atlas.unseenMass();
    }

    @Override
    public boolean fitsWell() {
        return atlas.fitsWell();
    }

    @Override
    public boolean settled() {
        return atlas.settled();
    }

    @Override
    public List<Warning> warnings() {
        return atlas.warnings();
    }
}
