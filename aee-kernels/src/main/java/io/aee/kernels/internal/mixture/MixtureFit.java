package io.aee.kernels.internal.mixture;

import io.aee.kernels.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits one mode's pieces to draws from it: Gaussians for its body, and last a Student piece for its tails. It splits
 * pieces and runs expectation-maximisation on half the draws, and keeps a change only if the other half bears it out.
 */
public final class MixtureFit {
    /** The Student piece never has less, so that no part of the mode is out of reach. */
    private static final double LEAST_TAIL = 0.04;

    private static final int FIRST_FREEDOM = 3;
    private static final int MOST_FREEDOM = 5;
    private static final int EM_STEPS = 4;
    private static final int MOST_CUTS_TRIED = 10;

    /** The gain in mean log density for which it is worth doubling the pieces, and with them a step's cost. */
    private static final double WORTH_SPLITTING = 0.02;

    private static final double WORTH_KEEPING = 0.001;

    private final List<double[]> points;
    /** How much of an independent draw each point is worth. */
    private final double worth;

    /** Pieces, with what they gained in mean log density on draws that they were not fitted to. */
    public record Fit(List<Piece> pieces, double gain) {}

    private MixtureFit(List<double[]> points, double worth) {
        this.points = points;
        this.worth = worth;
    }

    /** Returns the pieces to start from, given ellipsoids at the mode's peaks, the highest first. */
    public static List<Piece> first(List<Ellipsoid> shapes) {
        List<Piece> pieces = new ArrayList<>();
        shapes.forEach(shape -> pieces.add(new Piece(shape, Piece.GAUSSIAN, (1 - LEAST_TAIL) / shapes.size())));
        pieces.add(new Piece(shapes.get(0), FIRST_FREEDOM, LEAST_TAIL));
        return pieces;
    }

    /** Returns the pieces with the Student one given at least its least weight. */
    public static List<Piece> withTail(List<Piece> pieces) {
        List<Piece> safe = new ArrayList<>(pieces);
        Piece tail = safe.remove(safe.size() - 1);
        safe.add(tail.weighing(Math.max(LEAST_TAIL, tail.weight())));
        return safe;
    }

    /**
     * Returns pieces that fit the draws better, or the same ones.
     *
     * @param pieces the present pieces, which were not fitted to these draws
     * @param draws draws from the mode, whose two halves are nearly independent
     * @param independent how many independent draws they are worth
     * @param most the most pieces to end with
     */
    public static Fit improve(List<Piece> pieces, List<double[]> draws, double independent, int most) {
        double worth = Math.min(1, independent / draws.size());
        MixtureFit training = new MixtureFit(draws.subList(0, draws.size() / 2), worth);
        MixtureFit testing = new MixtureFit(draws.subList(draws.size() / 2, draws.size()), worth);
        List<Piece> best = training.converge(training.prune(pieces));
        double score = testing.score(best);
        // Where the Student piece does most of the work, it takes several Gaussians to do better.
        int tries = best.get(best.size() - 1).weight() > 0.5 ? 3 : 1;
        for (List<Piece> split = best; tries-- > 0 && split.size() < most; ) {
            split = training.converge(training.split(split, most));
            double gain = testing.score(split) - score;
            if (gain > WORTH_SPLITTING) {
                best = split;
                score += gain;
                tries = Math.max(tries, gain > 4 * WORTH_SPLITTING ? 1 : 0);
            }
        }
        double gain = score - testing.score(pieces);
        return gain > 0 ? new Fit(new MixtureFit(draws, worth).converge(best), gain) : new Fit(pieces, 0);
    }

    /** Returns the weights, adding up to 1, with which these pieces best fit draws of unequal importance. */
    public static double[] weigh(List<Piece> pieces, List<double[]> draws, double[] importance) {
        Mixture even =
                new Mixture(pieces.stream().map(piece -> piece.weighing(1)).toList());
        List<double[]> densities = draws.stream().map(even::responsibilities).toList();
        double total = Arrays.stream(importance).sum();
        double[] weights = pieces.stream().mapToDouble(Piece::weight).toArray();
        for (int step = 0; step < 2 * EM_STEPS; step++) {
            double[] pulls = new double[weights.length];
            for (int n = 0; n < importance.length; n++) {
                Matrices.addScaled(
                        pulls, importance[n] / total / Matrices.dot(weights, densities.get(n)), densities.get(n));
            }
            for (int j = 0; j < weights.length; j++) {
                weights[j] *= pulls[j];
            }
        }
        return weights;
    }

    private double score(List<Piece> pieces) {
        Mixture mixture = new Mixture(pieces);
        return points.stream().mapToDouble(mixture::logDensity).sum() / points.size();
    }

    /** Drops up to a quarter of the Gaussians, if the points would hardly miss them. */
    private List<Piece> prune(List<Piece> pieces) {
        Mixture mixture = new Mixture(pieces);
        double total = pieces.stream().mapToDouble(Piece::weight).sum();
        double[] losses = pieces.stream()
                .mapToDouble(piece -> Math.log1p(-piece.weight() / total))
                .toArray();
        for (double[] point : points) {
            double[] shares = mixture.responsibilities(point);
            for (int j = 0; j < losses.length; j++) {
                losses[j] -= shares[j] < 1e-3 ? 0 : Math.log(1 - shares[j]) / points.size();
            }
        }
        List<Integer> idle = IntStream.range(0, pieces.size() - 1)
                .filter(j -> losses[j] < WORTH_KEEPING)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> losses[j]))
                .limit((pieces.size() - 1) / 4)
                .toList();
        return IntStream.range(0, pieces.size())
                .filter(j -> !idle.contains(j))
                .mapToObj(pieces::get)
                .toList();
    }

    private List<Piece> converge(List<Piece> start) {
        List<Piece> pieces = start;
        for (int step = 0; step < EM_STEPS; step++) {
            pieces = step(pieces);
        }
        return pieces;
    }

    /** One step of expectation-maximisation. The Student piece is fitted to all the points, as their envelope. */
    private List<Piece> step(List<Piece> pieces) {
        int last = pieces.size() - 1;
        Mixture mixture = new Mixture(pieces);
        List<Scatter> scatters = pieces.subList(0, last).stream()
                .map(piece -> new Scatter(piece.shape()))
                .toList();
        double tail = 0;
        for (double[] point : points) {
            double[] shares = mixture.responsibilities(point);
            for (int j = 0; j < last; j++) {
                if (shares[j] > 1e-3) {
                    scatters.get(j).add(point, pieces.get(j).shape().distance(point), worth * shares[j], 1);
                }
            }
            tail += shares[last] / points.size();
        }
        List<Piece> next = new ArrayList<>();
        for (Scatter scatter : scatters) {
            next.add(new Piece(
                    scatter.estimate(), Piece.GAUSSIAN, (scatter.count() + 1) / (worth * points.size() + last)));
        }
        next.add(envelope(pieces.get(last)).weighing(Math.max(LEAST_TAIL, tail)));
        return next;
    }

    private Piece envelope(Piece old) {
        double[] distances = points.stream().mapToDouble(old.shape()::distance).toArray();
        Piece best = IntStream.of(1, FIRST_FREEDOM, MOST_FREEDOM)
                .mapToObj(freedom -> new Piece(old.shape(), freedom, 1))
                .max(Comparator.comparingDouble(piece -> piece.logPeak()
                        - Arrays.stream(distances).map(piece::drop).sum() / distances.length))
                .orElseThrow();
        double[] grips = Arrays.stream(distances)
                .map(distance -> 1 / (best.freedom() + distance))
                .toArray();
        // Grips that average 1 make the steps converge much faster (Kent, Tyler and Vardi 1994).
        double mean = Arrays.stream(grips).sum() / grips.length;
        Scatter scatter = new Scatter(old.shape());
        for (int n = 0; n < distances.length; n++) {
            scatter.add(points.get(n), distances[n], worth, grips[n] / mean);
        }
        return new Piece(scatter.estimate(), best.freedom(), 1);
    }

    /** Cuts in two each Gaussian that has points enough, the heavy and wide first. The envelope's points join the nearest. */
    private List<Piece> split(List<Piece> pieces, int most) {
        List<Piece> body = new ArrayList<>(pieces.subList(0, pieces.size() - 1));
        body.sort(Comparator.comparingDouble(piece -> -Math.log(piece.weight())
                - piece.shape().logVolume() / piece.shape().centre().length));
        Nearness nearness = new Nearness(body, 1);
        Map<Integer, List<double[]>> members = points.stream().collect(Collectors.groupingBy(nearness::nearest));
        List<Piece> next = new ArrayList<>();
        int spare = most - pieces.size();
        for (int j = 0; j < body.size(); j++) {
            List<double[]> own = members.getOrDefault(j, List.of());
            boolean enough = own.size() * worth > 4 * (body.get(j).shape().centre().length + 2);
            next.addAll(
                    enough && spare-- > 0
                            ? bestCut(body.get(j), own, (double) own.size() / points.size())
                            : List.of(body.get(j)));
        }
        next.add(pieces.get(pieces.size() - 1).weighing(LEAST_TAIL));
        return next;
    }

    /** Tries cuts across coordinates and one between core and rim, and takes that with the smallest halves. */
    private List<Piece> bestCut(Piece piece, List<double[]> own, double weight) {
        Ellipsoid shape = piece.shape();
        int size = shape.centre().length;
        double[] distances = own.stream().mapToDouble(shape::distance).toArray();
        List<double[]> keys = new ArrayList<>();
        keys.add(distances);
        for (int cut = 0; cut < Math.min(size, MOST_CUTS_TRIED); cut++) {
            int axis = (cut + own.size()) % size;
            keys.add(own.stream()
                    .mapToDouble(point -> shape.axes().shortest(axis, point[axis] - shape.centre()[axis]))
                    .toArray());
        }
        return keys.stream()
                .map(key -> halves(shape, own, distances, key, weight))
                .min(Comparator.comparingDouble(halves -> halves.get(0).shape().logVolume()
                        + halves.get(1).shape().logVolume()))
                .orElseThrow();
    }

    private List<Piece> halves(Ellipsoid shape, List<double[]> own, double[] distances, double[] key, double weight) {
        double[] sorted = key.clone();
        Arrays.sort(sorted);
        List<Scatter> halves = List.of(new Scatter(shape), new Scatter(shape));
        for (int n = 0; n < key.length; n++) {
            halves.get(key[n] < sorted[key.length / 2] ? 0 : 1).add(own.get(n), distances[n], worth, 1);
        }
        return halves.stream()
                .map(half -> new Piece(half.estimate(), Piece.GAUSSIAN, weight / 2))
                .toList();
    }
}
