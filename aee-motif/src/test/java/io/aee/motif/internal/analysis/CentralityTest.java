package io.aee.motif.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.search.CalledSite;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CentralityTest {
    private static final int WIDTH = 8;

    /** Their lengths differ, and their ends are masked, which alone would make sites look central. */
    private final Sequences sequences = Sequences.of(IntStream.range(0, 60)
            .mapToObj(i -> "N".repeat(40) + "A".repeat(30 + 2 * i) + "N".repeat(40))
            .toArray(String[]::new));

    private final RandomGenerator random = new SplittableRandom(1);

    private Centrality ofSitesWithin(double share) {
        List<CalledSite> sites = IntStream.range(0, sequences.count())
                .mapToObj(i -> {
                    int windows = sequences.length(i) - 80 - WIDTH + 1;
                    return new CalledSite(
                            sequences.start(i) + 40 + (int) (windows * (0.5 + share * (random.nextDouble() - 0.5))),
                            false,
                            1);
                })
                .toList();
        return Centrality.of(sites, WIDTH, sequences);
    }

    @Test
    void centralSitesAreFoundWithTheirRegion() {
        Centrality central = ofSitesWithin(0.25);
        assertThat(central.log10PValue()).isLessThan(-20);
        assertThat(central.region()).isEqualTo(0.3);
    }

    /** At most 20 of 400 are expected, give or take 4. */
    @Test
    void evenlySpreadSitesAreNot() {
        assertThat(Stream.generate(() -> ofSitesWithin(1))
                        .limit(400)
                        .filter(test -> test.log10PValue() < Math.log10(0.05)))
                .hasSizeLessThan(32);
    }
}
