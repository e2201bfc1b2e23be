package io.aee.mixture.internal.mixture;

import io.aee.api.internal.NormalQuantile;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A rank-1 lattice in the unit cube that is shifted to pass through a given point (Cranley and Patterson 1976). If that
 * point is uniform then so is each of the others, and none can be told from the rest, yet together they fill the cube
 * far more evenly than independent points do.
 *
 * <p>A lattice of n points is even in only about n / 4 dimensions. Further ones take it again with its points in a new
 * order, which is Latin supercube sampling (Owen 1998).
 */
public final class Lattice {
    private static final int POINTS_A_DIMENSION = 4;

    /** The weight of each further coordinate of a projection, in the criterion that the generators minimise. */
    private static final double INTERACTION = 0.1;

    private static final Map<Integer, int[]> GENERATORS = new ConcurrentHashMap<>();

    private final int size;
    private final RandomGenerator random;
    private final int[] generator;
    private final int[] order;
    private int used;

    /** Makes a lattice with a prime number of points, of which about this many coordinates will be asked for. */
    public Lattice(int size, int dimension, RandomGenerator random) {
        int[] best = GENERATORS.computeIfAbsent(size, Lattice::generator);
        this.size = size;
        this.random = random;
        this.generator = Arrays.copyOf(best, Math.min(best.length, dimension));
        this.order = IntStream.range(1, size).toArray();
        // No two coordinates are then always the pair that the lattice serves worst.
        shuffle(generator, random);
    }

    /** Returns the next coordinate of the other points, given that of the first. */
    double[] next(double first) {
        if (used == generator.length) {
            used = 0;
            shuffle(order, random);
        }
        double step = (double) generator[used++] / size;
        double[] places = new double[order.length];
        for (int k = 0; k < places.length; k++) {
            double place = first + order[k] * step;
            places[k] = place - Math.floor(place);
        }
        return places;
    }

    /** The same for a coordinate that is standard normal. */
    double[] nextNormal(double first) {
        double[] normals = next(Erf.erfc(-first / Math.sqrt(2)) / 2);
        for (int k = 0; k < normals.length; k++) {
            normals[k] = NormalQuantile.of(normals[k]);
        }
        return normals;
    }

    /** Chooses one component after another, by the worst-case error for periodic functions (Sloan and Reztsov 2002). */
    private static int[] generator(int size) {
        double[] kernel = new double[size];
        Arrays.setAll(kernel, k -> {
            double x = (double) k / size;
            return 1 + INTERACTION * 2 * Math.PI * Math.PI * (x * x - x + 1.0 / 6);
        });
        double[] products = new double[size];
        Arrays.fill(products, 1);
        int[] generator = new int[Math.max(1, size / POINTS_A_DIMENSION)];
        boolean[] taken = new boolean[size];
        for (int j = 0; j < generator.length; j++) {
            double least = Double.POSITIVE_INFINITY;
            for (int candidate = 1; candidate <= size / 2; candidate++) {
                double error = taken[candidate] ? least : error(products, kernel, candidate);
                if (error < least) {
                    least = error;
                    generator[j] = candidate;
                }
            }
            int chosen = generator[j];
            taken[chosen] = true;
            Arrays.setAll(products, k -> products[k] * kernel[k * chosen % size]);
        }
        return generator;
    }

    /** The origin adds the same for every candidate, and the two halves of the rest are mirror images. */
    private static double error(double[] products, double[] kernel, int candidate) {
        double sum = 0;
        for (int k = 1, at = 0; k <= kernel.length / 2; k++) {
            at += candidate - (at + candidate < kernel.length ? 0 : kernel.length);
            sum += products[k] * kernel[at];
        }
        return sum;
    }

    /** Fisher and Yates's shuffle. On Java 17 the libraries' take no {@link RandomGenerator}. */
    public static void shuffle(int[] items, RandomGenerator random) {
        for (int i = items.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int item = items[i];
            items[i] = items[j];
            items[j] = item;
        }
    }
}
