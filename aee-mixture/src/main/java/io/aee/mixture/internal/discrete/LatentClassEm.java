package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.CoordinateLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Fits a mixture by EM (Dempster, Laird and Rubin 1977) to a sample whose weights add up to 1, and drops and splits components as the sample asks. */
final class LatentClassEm {
    /** Each fit starts from the last, so a few iterations do. */
    private static final int ITERATIONS = 2;

    /** How often the components may double in one fit. */
    private static final int GENERATIONS = 2;

    /** A split must add this much to the whole sample's mean log density, or this much to the component's own. */
    private static final double LEAST_GAIN = 0.003;

    private static final double CLEAR_GAIN = 0.5;

    /** A component whose draws would lose this much log density without it is kept, however few they are. */
    private static final double CLEAR_LOSS = 0.3;

    /** What rounding leaves of a sum of responsibilities, which keeps its logarithm finite. */
    private static final double ROUNDING = 1e-15;

    private final CoordinateLayout layout;
    private final WeightedSample sample;
    private final Runnable checkStop;
    private List<LatentClass> components;

    /** For each component, the one that it started from. */
    private List<LatentClass> priors;

    LatentClassEm(CoordinateLayout layout, List<LatentClass> start, WeightedSample sample, Runnable checkStop) {
        this.layout = layout;
        this.sample = sample;
        this.checkStop = checkStop;
        this.components = start;
        this.priors = start;
    }

    /** Drops the components that are lighter than {@code lightest}, and splits others until there are {@code most}. */
    List<LatentClass> fit(int most, double lightest, RandomGenerator random) {
        iterate();
        prune(lightest);
        for (int generation = 0; generation < GENERATIONS && split(most, random); generation++) {
            iterate();
        }
        return components;
    }

    private double[][] shares() {
        checkStop.run();
        LatentClassModel mixture = new LatentClassModel(layout, components);
        double[][] shares = new double[sample.size()][];
        Arrays.setAll(shares, n -> mixture.at(sample.site(n)).shares);
        return shares;
    }

    private WeightedSample part(double[][] shares, int component) {
        return sample.part(n -> shares[n][component]);
    }

    private void iterate() {
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[][] shares = shares();
            List<LatentClass> fitted = new ArrayList<>();
            List<LatentClass> kept = new ArrayList<>();
            for (int c = 0; c < components.size(); c++) {
                WeightedSample own = part(shares, c);
                if (own.effectiveSize() > 0) {
                    fitted.add(priors.get(c).fitted(layout, own));
                    kept.add(priors.get(c));
                }
            }
            components = fitted;
            priors = kept;
        }
    }

    /** Goes from the lightest up, since of two components that could each replace the other one must stay. */
    private void prune(double lightest) {
        double[][] shares = shares();
        double[] left = new double[sample.size()];
        Arrays.fill(left, 1);
        double weightLeft = components.stream().mapToDouble(LatentClass::weight).sum();
        List<Integer> kept =
                new ArrayList<>(IntStream.range(0, components.size()).boxed().toList());
        kept.sort(Comparator.comparingDouble(c -> components.get(c).weight()));
        for (int c : List.copyOf(kept.subList(0, kept.size() - 1))) {
            double weight = components.get(c).weight();
            double loss = Math.log1p(-weight / weightLeft);
            for (int n = 0; n < left.length; n++) {
                if (shares[n][c] > 0) {
                    loss -= sample.weight(n) * Math.log(Math.max(ROUNDING, 1 - shares[n][c] / left[n]));
                }
            }
            double noise = components.get(c).overfit(part(shares, c).effectiveSize()) / 2;
            if (weight < lightest || loss < weight * Math.min(CLEAR_LOSS, noise)) {
                kept.remove(Integer.valueOf(c));
                weightLeft -= weight;
                Arrays.setAll(left, n -> Math.max(ROUNDING, left[n] - shares[n][c]));
            }
        }
        components = kept.stream().map(components::get).toList();
        priors = kept.stream().map(priors::get).toList();
    }

    /** Returns whether any component was split. */
    private boolean split(int most, RandomGenerator random) {
        if (components.size() >= most) {
            return false;
        }
        record Offer(int index, LatentClassSplit split, double gain) {}
        double[][] shares = shares();
        List<Offer> offers = new ArrayList<>();
        for (int c = 0; c < components.size(); c++) {
            checkStop.run();
            LatentClass whole = components.get(c);
            LatentClassSplit split = LatentClassSplit.best(layout, whole, part(shares, c), random);
            if (split != null && (split.gain() * whole.weight() > LEAST_GAIN || split.gain() > CLEAR_GAIN)) {
                offers.add(new Offer(c, split, split.gain() * whole.weight()));
            }
        }
        offers.sort(Comparator.comparingDouble(offer -> -offer.gain()));
        List<Offer> taken = offers.subList(0, Math.min(offers.size(), most - components.size()));
        components = new ArrayList<>(components);
        priors = new ArrayList<>(priors);
        for (Offer offer : taken) {
            components.set(offer.index(), offer.split().first());
            components.add(offer.split().second());
            priors.set(offer.index(), offer.split().first());
            priors.add(offer.split().second());
        }
        return !taken.isEmpty();
    }
}
