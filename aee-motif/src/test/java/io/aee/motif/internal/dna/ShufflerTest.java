package io.aee.motif.internal.dna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ShufflerTest {
    private static Sequences shuffle(String text, int order, int copies) {
        Sequences sequences = Sequences.of(text);
        return new Shuffler(order, new SplittableRandom(1)).shuffle(sequences, new Segments(sequences, 1000), copies);
    }

    private static List<String> words(String text, int length) {
        return IntStream.rangeClosed(0, text.length() - length)
                .mapToObj(i -> text.substring(i, i + length))
                .filter(word -> !word.contains("N"))
                .sorted()
                .toList();
    }

    @Property(seed = "1", tries = 200)
    void keepsEveryWordAndEveryGap(
            @ForAll @Chars({'A', 'C', 'G', 'T', 'N'}) @StringLength(min = 1, max = 120) String text,
            @ForAll @IntRange(max = 3) int order) {
        String shuffled = shuffle(text, order, 1).text(0);
        assertThat(words(shuffled, order + 1)).isEqualTo(words(text, order + 1));
        assertThat(shuffled.replaceAll("[ACGT]", ".")).isEqualTo(text.replaceAll("[ACGT]", "."));
    }

    @Test
    void givesEveryOrderEquallyOften() {
        // From A to A with the pairs AA, AC, CA, AG and GA: the three loops come in any order.
        int copies = 6000;
        Sequences shuffled = shuffle("AACAGA", 1, copies);
        Map<String, Long> counts = IntStream.range(0, copies)
                .mapToObj(shuffled::text)
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        assertThat(counts)
                .hasSize(6)
                .allSatisfy((text, count) ->
                        assertThat((double) count).isCloseTo(1000, within(4 * Math.sqrt(1000 * 5 / 6.0))));
    }
}
