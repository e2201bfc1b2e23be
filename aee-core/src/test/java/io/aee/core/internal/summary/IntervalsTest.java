package io.aee.core.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.core.Estimate;
import io.aee.core.internal.state.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalsTest {
    /** R's t.test(c(1, 2, 3, 6)). */
    @Test
    void isStudentsIntervalForOneReplicate() {
        Estimate estimate = Intervals.of(List.of(DoubleStream.of(1, 2, 3, 6)
                .mapToObj(mean -> new Intervals.Batch(1, mean))
                .toList()));
        assertThat(estimate.low()).isCloseTo(-0.437435, within(1e-5));
        assertThat(estimate.high()).isCloseTo(6.437435, within(1e-5));
    }

    /** An error that a whole replicate shares is invisible to its own batches. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void holdsTheTruthWhateverEachReplicateInherits(double inherited) {
        RandomStream random = new RandomStream(2);
        int trials = 2000;
        int held = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<List<Intervals.Batch>> replicates = new ArrayList<>();
            for (int replicate = 0; replicate < 4; replicate++) {
                double shift = inherited * random.nextGaussian();
                replicates.add(IntStream.rangeClosed(1, 16)
                        .mapToObj(count -> new Intervals.Batch(count, shift + random.nextGaussian() / Math.sqrt(count)))
                        .toList());
            }
            held += Intervals.of(replicates).holds(0) ? 1 : 0;
        }

        assertThat((double) held / trials).isBetween(0.95 - 3 * Math.sqrt(0.05 * 0.95 / trials), 0.99);
    }
}
