package io.aee.api.check;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Point;
import io.aee.api.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A mixture of multivariate t distributions in free coordinates, from which rejection sampling can reach a level. */
final class Envelope implements Reference<double[]> {
    /** Beyond this no envelope that is fitted to a short walk is close enough. */
    static final int MAX_DIMENSION = 50;

    /** The numbers of clusters that are tried: for one mode, for a few or a bent one, and for many. */
    private static final List<Integer> CLUSTER_COUNTS = List.of(1, 6, 32);

    /** The degrees of freedom of a cluster's component: tails heavy enough to forgive a poor fit. */
    private static final int FREEDOM = 6;

    /** The weight of one more component, a Cauchy over all states, which covers heavy tails and what was missed. */
    private static final double DEFENSIVE = 0.1;

    private final Domain domain;
    private final List<Student> components = new ArrayList<>();
    private final double[] weights;

    private Envelope(Domain domain, List<double[]> free, int clusterCount) {
        this.domain = domain;
        Student whole = new Student(free, 1);
        List<List<double[]>> clusters = cluster(free, whole, clusterCount);
        int clustered = clusters.stream().mapToInt(List::size).sum();
        clusters.forEach(cluster -> components.add(new Student(cluster, FREEDOM)));
        components.add(whole);
        this.weights = DoubleStream.concat(
                        clusters.stream().mapToDouble(cluster -> (1 - DEFENSIVE) * cluster.size() / clustered),
                        DoubleStream.of(clusters.isEmpty() ? 1 : DEFENSIVE))
                .toArray();
    }

    /** Fits envelopes to some states, and returns the one that needs the lowest bound on other points of the level. */
    @SuppressWarnings("unchecked") // A continuous target's states are arrays of doubles.
    static <S> Reference<S> fit(ContinuousTarget target, List<Point<S>> fitted, List<Point<S>> others, double beta) {
        Domain domain = target.domain();
        List<double[]> free = fitted.stream()
                .map(point -> domain.toFree((double[]) point.state()))
                .toList();
        return CLUSTER_COUNTS.stream()
                .map(count -> (Reference<S>) new Envelope(domain, free, count))
                .min(Comparator.comparingDouble(envelope -> others.stream()
                        .mapToDouble(point -> point.logDensity(beta) - envelope.logDensity(point.state()))
                        .max()
                        .orElseThrow()))
                .orElseThrow();
    }

    /** Takes as each next centre the point that is furthest from all before, and drops clusters too small to fit. */
    private static List<List<double[]>> cluster(List<double[]> points, Student metric, int count) {
        List<double[]> white = points.stream().map(metric::whiten).toList();
        double[] distances = new double[points.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int[] nearest = new int[points.size()];
        int furthest = 0;
        for (int cluster = 0; cluster < count; cluster++) {
            double[] centre = white.get(furthest);
            for (int i = 0; i < distances.length; i++) {
                double[] point = white.get(i);
                double distance = IntStream.range(0, point.length)
                        .mapToDouble(j -> Math.pow(point[j] - centre[j], 2))
                        .sum();
                if (distance < distances[i]) {
                    distances[i] = distance;
                    nearest[i] = cluster;
                }
            }
            furthest = Collections.max(
                    IntStream.range(0, distances.length).boxed().toList(),
                    Comparator.comparingDouble(i -> distances[i]));
        }
        return IntStream.range(0, count)
                .mapToObj(cluster -> IntStream.range(0, nearest.length)
                        .filter(i -> nearest[i] == cluster)
                        .mapToObj(points::get)
                        .toList())
                .filter(members -> members.size() > 2 * points.get(0).length + 2)
                .toList();
    }

    @Override
    public double[] draw(RandomGenerator random) {
        int component = 0;
        for (double u = random.nextDouble(); component < weights.length - 1 && u >= weights[component]; component++) {
            u -= weights[component];
        }
        double[] free = components.get(component).draw(random);
        double[] x = domain.fromFree(free);
        for (int i = 0; i < free.length; i++) {
            int coordinate = domain.coordinateOf(i);
            if (x[coordinate] != free[i] && domain.period(coordinate).isPresent()) {
                // Wrapping would add to the density elsewhere, so the draw is made one that no target allows.
                x[coordinate] = Double.NaN;
            }
        }
        return x;
    }

    @Override
    public double logDensity(double[] x) {
        double[] free = domain.toFree(x);
        double[] logs = new double[weights.length];
        Arrays.setAll(logs, i -> components.get(i).logDensity(free));
        double highest = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            sum += weights[i] * Math.exp(logs[i] - highest);
        }
        return highest + Math.log(sum) - domain.logJacobian(x);
    }
}
