package io.aee.api.check;

import static io.aee.api.check.Models.onlyFailure;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.BinaryTarget;
import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Slips of the kind that variable selection invites, on a target with too many states to list. */
class SmallSlipsTest {
    private static final int SIZE = 24;

    /** Sparse bits, whose neighbours can stand in for each other. */
    private static final BinaryTarget SPARSE = new BinaryTarget() {
        @Override
        public int size() {
            return SIZE;
        }

        @Override
        public double logDensity(boolean[] bits) {
            double sum = 0;
            for (int i = 0; i < SIZE; i += 2) {
                sum += (bits[i] || bits[i + 1] ? 2 - i / 6.0 : 0) - (bits[i] ? 1.5 : 0) - (bits[i + 1] ? 1.5 : 0);
            }
            return sum;
        }
    };

    private record Kernel(Mover<boolean[]> mover) implements LocalKernel<boolean[]> {
        @Override
        public Class<boolean[]> stateType() {
            return boolean[].class;
        }

        @Override
        public Mover<boolean[]> newMover(Target<boolean[]> target) {
            return mover;
        }
    }

    private static Report check(Mover<boolean[]> mover) {
        return Checks.kernel(new Kernel(mover), SPARSE);
    }

    private static Point<boolean[]> flipped(Chain<boolean[]> chain, int... indices) {
        boolean[] next = chain.current().state().clone();
        Arrays.stream(indices).forEach(i -> next[i] ^= true);
        return chain.evaluate(next);
    }

    /** Adds or removes a one, with equal chances, and has this share of the right Hastings term. */
    private static Mover<boolean[]> addOrRemove(double share) {
        return chain -> {
            boolean[] bits = chain.current().state();
            boolean removing = chain.random().nextBoolean();
            int[] choices =
                    IntStream.range(0, SIZE).filter(i -> bits[i] == removing).toArray();
            if (choices.length > 0) {
                chain.propose(
                        flipped(chain, choices[chain.random().nextInt(choices.length)]),
                        share * Math.log(choices.length / (SIZE - choices.length + 1.0)));
            }
        };
    }

    /** Flips a bit, as if the first one's log odds were greater by so much. */
    private static Mover<boolean[]> tilted(double logOdds) {
        return chain -> {
            int i = chain.random().nextInt(SIZE);
            chain.propose(flipped(chain, i), i > 0 ? 0 : chain.current().state()[0] ? -logOdds : logOdds);
        };
    }

    static Stream<Named<Mover<boolean[]>>> slips() {
        return Stream.of(
                Named.of("a swap that falls back on a flip", chain -> {
                    int i = chain.random().nextInt(SIZE);
                    int j = chain.random().nextInt(SIZE);
                    boolean[] bits = chain.current().state();
                    boolean swap = chain.random().nextBoolean() && bits[i] != bits[j];
                    chain.propose(swap ? flipped(chain, i, j) : flipped(chain, i), 0);
                }),
                Named.of("four fifths of the Hastings term", addOrRemove(0.8)),
                Named.of("trying again until a flip is accepted", chain -> {
                    boolean moved = false;
                    while (!moved) {
                        moved = chain.propose(flipped(chain, chain.random().nextInt(SIZE)), 0);
                    }
                }),
                Named.of("a proposal that avoids the ones a little", chain -> {
                    int i = chain.random().nextInt(SIZE);
                    boolean again = chain.current().state()[i] && chain.random().nextInt(10) == 0;
                    chain.propose(flipped(chain, again ? chain.random().nextInt(SIZE) : i), 0);
                }),
                Named.of("the root of beta, which is right at the cold level", chain -> {
                    Point<boolean[]> next = flipped(chain, chain.random().nextInt(SIZE));
                    double gain = next.energy() - chain.current().energy();
                    chain.propose(next, (Math.sqrt(chain.beta()) - chain.beta()) * gain);
                }));
    }

    @ParameterizedTest
    @MethodSource("slips")
    void findsASlip(Mover<boolean[]> mover) {
        onlyFailure(check(mover), "invariance");
    }

    @Test
    void passesTheRightHastingsTerm() {
        check(addOrRemove(1)).assertPassed();
    }

    @Test
    void findsABiasOfTheSizeThatItSaysItWouldFind() {
        Report right = check(tilted(0));
        right.assertPassed();
        Matcher claim = Pattern.compile("up to ([\\d.]+) sd at temperature 1").matcher(right.toString());
        assertThat(claim.find()).as("%s", right).isTrue();
        double bias = Double.parseDouble(claim.group(1));
        assertThat(bias).isLessThan(0.15);

        // Log odds move a bit's mean by their product with its variance, and the first bit's sd is just under a half.
        assertThat(onlyFailure(check(tilted(bias / 0.49)), "invariance")).contains("s.1");
    }
}
