package example.rankings;

import io.aee.api.Codec;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Two camps rank the same items: 70% roughly in rising order, and 30% roughly in falling order. Each camp is a Mallows
 * model, in which every pair of items that is out of the camp's order makes a ranking less likely by the same factor.
 */
public final class Rankings implements Target<int[]> {
    private static final double RISING_SHARE = 0.7;

    private final int items;
    private final double strictness;

    public Rankings() {
        this(8, 2);
    }

    Rankings(int items, double strictness) {
        this.items = items;
        this.strictness = strictness;
    }

    @Override
    public String description() {
        return "Permutations near rising or falling order";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("items", "8", "how many items are ranked"),
                new Option("strictness", "2", "the cost, in log units, of each pair out of order"));
    }

    @Override
    public Rankings configure(Options options) {
        return new Rankings(options.integer("items", 2, 100), options.positive("strictness"));
    }

    @Override
    public Class<int[]> stateType() {
        return int[].class;
    }

    @Override
    public double logDensity(int[] ranking) {
        int inversions = inversions(ranking);
        double rising = Math.log(RISING_SHARE) - strictness * inversions;
        double falling = Math.log(1 - RISING_SHARE) - strictness * (pairs() - inversions);
        return Math.max(rising, falling) + Math.log1p(Math.exp(-Math.abs(rising - falling)));
    }

    @Override
    public int[] start(RandomGenerator random) {
        return new Shuffle(items).draw(random);
    }

    /** With a reference, the hottest level draws exactly and the evidence can be estimated. */
    @Override
    public Optional<Reference<int[]>> reference() {
        return Optional.of(new Shuffle(items));
    }

    @Override
    public List<String> names() {
        return List.of("rising", "inversions", "first");
    }

    @Override
    public double[] values(int[] ranking) {
        int inversions = inversions(ranking);
        return new double[] {2 * inversions < pairs() ? 1 : 0, inversions, ranking[0] + 1};
    }

    @Override
    public Codec<int[]> codec() {
        return Codec.INTS;
    }

    private int pairs() {
        return items * (items - 1) / 2;
    }

    private static int inversions(int[] ranking) {
        int count = 0;
        for (int i = 0; i < ranking.length; i++) {
            for (int j = 0; j < i; j++) {
                count += ranking[j] > ranking[i] ? 1 : 0;
            }
        }
        return count;
    }
}
