package io.aee.kernels.internal.modes;

import io.aee.api.Atlas;
import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Scout;
import io.aee.api.Surveyor;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Search;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Draws and redraws the atlas of a continuous target. */
public final class ModeSurveyor implements Surveyor<double[]> {
    /** The most pieces for one basin, and for all of a factor's: each costs time in every step. */
    private static final int MOST_PIECES = 33;

    private static final int PIECES_A_FACTOR = 96;

    /** With fewer proposals, or fewer independent draws than this, a basin stays as it was. */
    private static final int FEWEST = 20;

    private final Domain domain;

    /** Surveys a target with this domain. */
    public ModeSurveyor(Domain domain) {
        this.domain = domain;
    }

    @Override
    public Scout<double[]> newScout() {
        return new ModeScout(domain);
    }

    @Override
    public Optional<Atlas<double[]>> chart(List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long budget) {
        List<Search> searches =
                scouts.stream().map(scout -> ((ModeScout) scout).search).toList();
        return new Charting(domain, searches, new Landscape(domain, evaluator, budget))
                .chart(evaluator.target().names())
                .map(atlas -> atlas);
    }

    @Override
    public Atlas<double[]> redraw(Atlas<double[]> given, List<Scout<double[]>> scouts) {
        ModeAtlas atlas = (ModeAtlas) given;
        List<ModeScout> current = scouts.stream()
                .map(ModeScout.class::cast)
                .filter(scout -> scout.edition == atlas.edition)
                .toList();
        List<Factor> factors = new ArrayList<>();
        int walker = 0;
        for (Factor factor : atlas.factors) {
            List<Basin> basins = new ArrayList<>();
            for (int k = 0; k < factor.basins.size(); k++) {
                int index = walker++;
                int most = (int) Math.min(MOST_PIECES, 2 + PIECES_A_FACTOR * factor.shares[k]);
                basins.add(redraw(
                        factor.basins.get(k),
                        current.stream().map(scout -> scout.walkers.get(index)).toList(),
                        most));
            }
            factors.add(new Factor(factor.axes, basins, 1));
        }
        return new ModeAtlas(domain, factors, atlas.origin, atlas.edition + 1);
    }

    private static Basin redraw(Basin basin, List<Walker> walkers, int mostPieces) {
        double proposed = sum(walkers, walker -> (double) walker.proposed);
        if (proposed < FEWEST) {
            return basin;
        }
        double acceptance = (sum(walkers, walker -> (double) walker.accepted) + 0.5) / (proposed + 1);
        double up = sum(walkers, walker -> walker.bridgeUp) / proposed;
        double down = sum(walkers, walker -> walker.bridgeDown) / sum(walkers, walker -> walker.importance);
        double correction = Math.log(up / down);
        Basin measured = basin.measured(basin.logMass + (Double.isFinite(correction) ? correction : 0), acceptance);
        double independent = sum(walkers, walker -> walker.independent);
        if (measured.perfect() || independent < FEWEST / 4.0) {
            return measured;
        }
        return measured.refitted(
                walkers.stream().flatMap(walker -> walker.draws.stream()).toList(), independent, mostPieces);
    }

    private static double sum(List<Walker> walkers, ToDoubleFunction<Walker> part) {
        return walkers.stream().mapToDouble(part).sum();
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
