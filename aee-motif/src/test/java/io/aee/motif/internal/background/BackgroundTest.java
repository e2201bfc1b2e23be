package io.aee.motif.internal.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Simulation;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    private final RandomGenerator random = new SplittableRandom(1);

    private String text(int length, double gc) {
        return Stream.generate(() -> String.valueOf((random.nextDouble() < gc ? "CG" : "AT").charAt(random.nextInt(2))))
                .limit(length)
                .collect(Collectors.joining());
    }

    @Test
    void theOrderSuitsTheData() {
        assertThat(MarkovChain.bestOrder(Sequences.of(text(20_000, 0.4)), 2, true))
                .isZero();
        assertThat(MarkovChain.bestOrder(Simulation.asPublished(2000, random).sequences(), 2, false))
                .isOne();
        assertThat(MarkovChain.bestOrder(Sequences.of(text(20_000, 0.5).replace("ACG", "ACT")), 2, false))
                .isEqualTo(2);
    }

    @Test
    void eachSequenceGetsItsOwnComposition() {
        Sequences sequences = Sequences.of(IntStream.range(0, 100)
                .mapToObj(i -> text(200, i % 2 == 0 ? 0.2 : 0.8))
                .toArray(String[]::new));
        Background local = LocalComposition.of(sequences, MarkovChain.fit(sequences, 0, true));
        double cost = IntStream.range(0, sequences.positions())
                .mapToDouble(at -> Background.nats(local.cost(at, 1)))
                .sum();
        double entropy = -0.2 * Math.log(0.1) - 0.8 * Math.log(0.4);
        assertThat(cost / sequences.knownBases()).isCloseTo(entropy, within(0.03));
    }

    @Test
    void laterCopiesOfALongStretchAreFoundOnEitherStrand() {
        String stretch = text(200, 0.5);
        String mirrored = new StringBuilder(stretch)
                .reverse()
                .chars()
                .mapToObj(base -> "" + "TGCA".charAt("ACGT".indexOf(base)))
                .collect(Collectors.joining());
        Sequences sequences = Sequences.of(text(5000, 0.5) + stretch, stretch, mirrored, stretch.substring(0, 39));
        BitSet copies = Duplicates.find(sequences, 40);
        assertThat(copies.nextSetBit(0)).isGreaterThanOrEqualTo(sequences.start(1));
        assertThat(copies.length()).isLessThan(sequences.start(3));
        assertThat(copies.cardinality()).isBetween(360, 400);
    }

    @Test
    void repeatsAreMaskedWholeAndDimersAreNot() {
        String dimer = "AGGTCATGCA".repeat(2);
        BitSet repeats = SimpleRepeats.find(
                Sequences.of(text(3000, 0.5) + "CA".repeat(8) + "CT" + "CA".repeat(8) + text(3000, 0.5) + dimer));
        assertThat(repeats.nextSetBit(0)).isBetween(2994, 3000);
        assertThat(repeats.nextClearBit(3000)).isBetween(3034, 3040);
        assertThat(repeats.nextSetBit(3040)).isEqualTo(-1);
    }
}
