package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.api.internal.Reparameterised;
import io.aee.api.internal.Transformed;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Permutations of the parameters that leave the target as it is, such as the exchange of two labels in a mixture. Each
 * is its own inverse. A declared model offers them. For any other they are guessed from the names and from the usual
 * layouts. Either way they are then tested.
 */
public final class Symmetries implements Stateful {
    /** Above this dimension only the names are used, since the layouts grow as its square. */
    private static final int MOST_LAID_OUT = 40;

    /** The most that are kept. Exchanges of neighbouring labels generate the rest. */
    private static final int MOST = 64;

    /** Labels up to this number are sought in the names, more than mixtures have in practice. */
    private static final int MOST_LABELS = 30;

    /** A permutation must hold at so many random points. At each, an agreement by chance is all but impossible. */
    private static final int TESTS = 3;

    /** So many points are drawn for each test, since some may fall outside the support. */
    private static final int TRIES_A_TEST = 4;

    /** Permuting a sum changes its rounding, by up to this much and this share of its size. */
    private static final double TOLERANCE = 1e-7;

    private static final double RELATIVE_TOLERANCE = 1e-12;
    private static final Pattern LABEL = Pattern.compile("\\d+");

    private final List<int[]> permutations = new ArrayList<>();

    /** Returns the permutations, which the caller must not change. */
    public List<int[]> all() {
        return permutations;
    }

    /** Returns a target's state with its parameters permuted. */
    public static double[] apply(Target<double[]> target, int[] permutation, double[] state) {
        if (target instanceof Transformed<double[]> transformed) {
            return transformed.relabelled(permutation, state);
        }
        double[] image = new double[state.length];
        for (int i = 0; i < image.length; i++) {
            image[i] = state[permutation[i]];
        }
        return image;
    }

    /** Takes in a permutation, unless it is known. */
    public void add(int[] permutation) {
        if (permutations.size() < MOST && !knows(permutation)) {
            permutations.add(permutation);
        }
    }

    private boolean knows(int[] permutation) {
        return permutations.stream().anyMatch(known -> Arrays.equals(known, permutation));
    }

    /** Looks for permutations that take a maximum to another place like it. The objective must show all coordinates. */
    void seek(Objective objective, Domain domain, Ellipsoid maximum) {
        Target<double[]> target = objective.target();
        double[] peak = objective.state(maximum.centre());
        EvaluatedPoint near = objective.at(jittered(maximum, objective.random()));
        List<List<int[]>> families = (target instanceof Reparameterised<double[]> declared
                        ? declared.exchanges().stream()
                        : guesses(Reparameterised.usersState(target, peak).length, target.names()).stream()
                                .map(List::of))
                .map(family -> family.stream()
                        .filter(guess -> {
                            double[] image = apply(target, guess, peak);
                            return !knows(guess)
                                    && domain.contains(image)
                                    && maximum.distance(domain.toFree(image)) > 1;
                        })
                        .toList())
                .filter(family -> !family.isEmpty())
                .toList();
        double[] state = objective.state(near.position());
        // The last member stands for its family, since it is usually the first label that is unlike the others.
        List<EvaluatedPoint> images = objective.at(families.size(), k -> {
            double[] image = apply(target, families.get(k).get(families.get(k).size() - 1), state);
            return domain.contains(image) ? domain.toFree(image) : null;
        });
        for (int k = 0; k < families.size(); k++) {
            for (int[] guess : agree(objective, near, images.get(k)) ? families.get(k) : List.<int[]>of()) {
                if (!knows(guess) && holdsAround(objective, maximum, guess)) {
                    add(guess);
                }
            }
        }
    }

    /** Returns whether a permutation leaves the density as it is at a few points around a maximum. */
    public static boolean holdsAround(Objective objective, Ellipsoid maximum, int[] permutation) {
        int passed = 0;
        for (int test = 0; test < TRIES_A_TEST * TESTS && passed < TESTS; test++) {
            EvaluatedPoint point = objective.at(jittered(maximum, objective.random()));
            if (point.inSupport() && !unchanged(objective, point, permutation)) {
                return false;
            }
            passed += point.inSupport() ? 1 : 0;
        }
        return passed == TESTS;
    }

    private static double[] jittered(Ellipsoid shape, RandomGenerator random) {
        double[] noise = new double[shape.centre().length];
        Arrays.setAll(noise, i -> random.nextGaussian());
        return Axes.along(shape.centre(), 1, shape.stretch(noise));
    }

    private static boolean unchanged(Objective objective, EvaluatedPoint point, int[] permutation) {
        double[] image = apply(objective.target(), permutation, objective.state(point.position()));
        return agree(objective, point, objective.atState(image));
    }

    private static boolean agree(Objective objective, EvaluatedPoint point, EvaluatedPoint image) {
        return image.inSupport()
                && Math.abs(ofParameters(objective, image) - ofParameters(objective, point))
                        < TOLERANCE + RELATIVE_TOLERANCE * Math.abs(point.logDensity());
    }

    private static double ofParameters(Objective objective, EvaluatedPoint point) {
        return point.logDensity() - Reparameterised.logJacobian(objective.target(), objective.state(point.position()));
    }

    private static List<int[]> guesses(int size, List<String> names) {
        List<int[]> guesses = new ArrayList<>();
        for (int label = 0; label < MOST_LABELS && names.size() >= size; label++) {
            byNames(names.subList(0, size), label, true).ifPresent(guesses::add);
            byNames(names.subList(0, size), label, false).ifPresent(guesses::add);
        }
        for (int first = 0; first < size && size <= MOST_LAID_OUT; first++) {
            for (int gap = 1; first + gap < size; gap++) {
                // Two coordinates; two blocks that follow each other; and two neighbours in each of several vectors.
                guesses.add(exchange(size, first, gap, 1, 1));
                if (gap > 1 && first + 2 * gap <= size) {
                    guesses.add(exchange(size, first, gap, 1, gap));
                }
                for (int count = 2; gap > 1 && first + (count - 1) * gap + 1 < size; count++) {
                    guesses.add(exchange(size, first, 1, gap, count));
                }
            }
        }
        return guesses;
    }

    /** Exchanges each of {@code count} coordinates, {@code stride} apart, with the one {@code gap} further on. */
    private static int[] exchange(int size, int first, int gap, int stride, int count) {
        int[] permutation = IntStream.range(0, size).toArray();
        for (int k = 0; k < count; k++) {
            int i = first + k * stride;
            permutation[i] = i + gap;
            permutation[i + gap] = i;
        }
        return permutation;
    }

    /** Exchanges a label with the next in the first, or the last, number of every name. */
    private static Optional<int[]> byNames(List<String> names, int label, boolean first) {
        int[] permutation = IntStream.range(0, names.size()).toArray();
        boolean any = false;
        for (int i = 0; i < permutation.length; i++) {
            String name = names.get(i);
            List<MatchResult> numbers = LABEL.matcher(name).results().toList();
            MatchResult number = numbers.isEmpty() ? null : numbers.get(first ? 0 : numbers.size() - 1);
            int other = number == null || !number.group().equals(Integer.toString(label))
                    ? -1
                    : names.indexOf(name.substring(0, number.start()) + (label + 1) + name.substring(number.end()));
            if (other >= 0) {
                permutation[i] = other;
                permutation[other] = i;
                any = true;
            }
        }
        return any ? Optional.of(permutation) : Optional.empty();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(permutations.size());
        for (int[] permutation : permutations) {
            Codec.INTS.write(permutation, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            permutations.add(Codec.INTS.read(in));
        }
    }
}
