package io.aee.kernels.internal.modes;

import io.aee.api.Atlas;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Scout;
import io.aee.kernels.internal.mixture.Lottery;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Search;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One replicate's search, and then its walker in each basin. */
final class ModeScout implements Scout<double[]> {
    /** A walker takes this many steps before the next is drawn. */
    private static final int TURN = 16;

    private final Domain domain;
    final Search search;
    /** One for each basin of each factor, in order. */
    final List<Walker> walkers = new ArrayList<>();

    int edition = -1;

    ModeScout(Domain domain) {
        this.domain = domain;
        this.search = new Search(domain);
    }

    @Override
    public void search(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        search.advance(seen, evaluator, budget, limit);
    }

    @Override
    public boolean stillFinding() {
        return search.stillFinding();
    }

    @Override
    public void refine(Atlas<double[]> given, Evaluator<double[]> evaluator, long budget) {
        ModeAtlas atlas = (ModeAtlas) given;
        record Place(Landscape section, Factor factor, int basin) {}
        Landscape land = new Landscape(domain, evaluator, budget);
        List<Place> places = new ArrayList<>();
        for (Factor factor : atlas.factors) {
            Landscape section = land.section(factor.axes, atlas.origin.highest().point());
            IntStream.range(0, factor.basins.size()).forEach(basin -> places.add(new Place(section, factor, basin)));
        }
        while (walkers.size() < places.size()) {
            walkers.add(new Walker());
        }
        if (edition != atlas.edition) {
            walkers.forEach(Walker::forget);
            edition = atlas.edition;
        }
        Lottery lottery = new Lottery(places.stream()
                .mapToDouble(place -> need(place.factor(), place.basin()))
                .toArray());
        for (long left = budget; left > 0; left -= TURN) {
            int index = lottery.draw(evaluator.random());
            Place place = places.get(index);
            walkers.get(index)
                    .walk(
                            place.section(),
                            place.factor(),
                            place.basin(),
                            (int) Math.min(TURN, left),
                            atlas.origin.scouts());
        }
    }

    /** Heavy and badly mimicked basins get the most, and at first even a very light one gets some. */
    private static double need(Factor factor, int index) {
        double acceptance = factor.basins.get(index).acceptance;
        return Math.pow(factor.shares[index], acceptance == 0 ? 0.1 : 0.3)
                * (0.05 + Math.max(0, Basin.PERFECT - acceptance));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        search.save(out);
        out.writeInt(edition);
        out.writeInt(walkers.size());
        for (Walker walker : walkers) {
            walker.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        search.restore(in);
        edition = in.readInt();
        for (int left = in.readInt(); left > 0; left--) {
            Walker walker = new Walker();
            walker.restore(in);
            walkers.add(walker);
        }
    }
}
