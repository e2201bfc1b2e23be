import io.aee.api.Codec;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.core.Aee;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A target on the whole numbers, with its own kernel, rings and selection. Its mean is 0.3 × −20 + 0.7 × 20 = 8. */
public class OneOfEach {
    public static class Peaks implements Target<int[]> {
        @Override
        public Class<int[]> stateType() {
            return int[].class;
        }

        @Override
        public double logDensity(int[] n) {
            return Math.log(0.3 * Math.exp(-Math.abs(n[0] + 20)) + 0.7 * Math.exp(-Math.abs(n[0] - 20)));
        }

        @Override
        public int[] start(RandomGenerator random) {
            return new int[] {random.nextInt(-30, 31)};
        }

        @Override
        public List<String> names() {
            return List.of("n");
        }

        @Override
        public double[] values(int[] n) {
            return new double[] {n[0]};
        }

        @Override
        public Codec<int[]> codec() {
            return Codec.INTS;
        }
    }

    public static class Step implements LocalKernel<int[]> {
        @Override
        public Class<int[]> stateType() {
            return int[].class;
        }

        @Override
        public Mover<int[]> newMover(Target<int[]> target) {
            return chain -> {
                int[] next = {chain.current().state()[0] + chain.random().nextInt(-3, 4)};
                chain.propose(chain.evaluate(next), 0); // 0: the proposal is symmetric.
            };
        }
    }

    public static class EveryThree implements RingStrategy {
        @Override
        public RingBounds newBounds(int rings) {
            return new RingBounds() {
                @Override
                public void observe(double energy) {} // Bounds that adapt also save and restore what they learn.

                @Override
                public double[] bounds() {
                    return IntStream.range(1, rings)
                            .mapToDouble(k -> 3 * (k - rings))
                            .toArray();
                }
            };
        }
    }

    public static class Fading implements SelectionFunction {
        @Override
        public double membership(double energy, double low, double high) {
            return Math.exp(-Math.max(0, Math.max(low - energy, energy - high)));
        }
    }

    public static void main(String[] args) {
        var result = Aee.of(new Peaks())
                .kernel(new Step())
                .rings(new EveryThree())
                .selection(new Fading())
                .sample();
        System.out.println("mean " + result.parameter("n").mean().value());
    }
}
