package io.aee.motif.internal.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.ScoreMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScanTest {
    private static final int WIDTH = 6;
    private static final double[][] COUNTS = {
        {9, 0, 3, 1, 4, 0}, {1, 12, 3, 0, 2, 7}, {2, 0, 3, 10, 5, 0}, {0, 0, 3, 1, 1, 5}
    };
    private static final KnownMotif MOTIF = MotifFileTest.read(Stream.of(COUNTS)
                    .map(row -> Arrays.toString(row).replace(",", ""))
                    .collect(Collectors.joining("~", ">m~", "")))
            .get(0);
    private static final List<Double> BACKGROUND = List.of(0.35, 0.1, 0.25, 0.3);

    private static String word(int code) {
        return IntStream.range(0, WIDTH)
                .mapToObj(i -> String.valueOf(Bases.letter((code >> (2 * i)) & 3)))
                .collect(Collectors.joining());
    }

    @Test
    void pValuesAreThoseOfEnumeratingAllWords() {
        String[] words =
                IntStream.range(0, 1 << (2 * WIDTH)).mapToObj(ScanTest::word).toArray(String[]::new);
        List<Scan.Hit> hits = new Scan(BACKGROUND, 0.1, false, 1, 1).hits(MOTIF, Sequences.of(words));
        assertThat(hits).hasSameSizeAs(words);
        double[] probabilities = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            double bits = 0;
            probabilities[i] = 1;
            for (int column = 0; column < WIDTH; column++) {
                int base = "ACGT".indexOf(words[i].charAt(column));
                probabilities[i] *= BACKGROUND.get(base);
                bits += Math.log((COUNTS[base][column] / BACKGROUND.get(base) + 0.1) / 12.1) / Math.log(2);
            }
            assertThat(hits.get(i).bits()).isCloseTo(bits, within(WIDTH * 0.5 / ScoreMatrix.UNITS));
        }
        double[] scores = hits.stream().mapToDouble(Scan.Hit::bits).toArray();
        for (Scan.Hit hit : hits) {
            double asGood = 0;
            for (int i = 0; i < words.length; i++) {
                asGood += scores[i] >= hit.bits() ? probabilities[i] : 0;
            }
            assertThat(hit.pValue()).isCloseTo(asGood, within(1e-10 * asGood));
        }
    }

    @Test
    void qValuesCountEveryWindowOnBothStrandsWhateverTheThreshold() {
        RandomGenerator random = new SplittableRandom(1);
        Sequences sequences = Sequences.of(IntStream.range(0, 300)
                .mapToObj(i -> i % 10 == 0 ? "ACTGGC" : i % 10 == 1 ? "GCCAGTN" : word(random.nextInt()))
                .collect(Collectors.joining()));
        List<Double> uniform = Scan.background("uniform", sequences, true);
        List<Scan.Hit> all = new Scan(uniform, 0.1, true, 1, 1).hits(MOTIF, sequences);
        assertThat(all).hasSize(2 * sequences.windows(WIDTH));
        double[] expected = FalseDiscovery.logQValues(
                all.stream().mapToDouble(hit -> Math.log(hit.pValue())).toArray());
        assertThat(all.stream().mapToDouble(hit -> Math.log(hit.qValue())).toArray())
                .containsExactly(expected, within(1e-9));
        assertThat(new Scan(uniform, 0.1, true, 0.002, 1).hits(MOTIF, sequences))
                .isEqualTo(all.stream().filter(hit -> hit.pValue() <= 0.002).toList())
                .extracting(hit -> hit.start() + (hit.reverse() ? "-" : "+"))
                .contains("0+", "6-");
    }

    @Test
    void qValuesAreBenjaminiAndHochbergs() {
        double[] logPValues =
                DoubleStream.of(0.04, 0.01, 0.5, 0.03).map(Math::log).toArray();
        assertThat(DoubleStream.of(FalseDiscovery.logQValues(logPValues))
                        .map(Math::exp)
                        .toArray())
                .containsExactly(new double[] {0.16 / 3, 0.04, 0.5, 0.16 / 3}, within(1e-12));
    }
}
