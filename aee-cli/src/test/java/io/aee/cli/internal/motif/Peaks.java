package io.aee.cli.internal.motif;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random sequences with sites planted at known places. */
final class Peaks {
    static final int LENGTH = 80;
    static final String FIRST = "GAGTCAAGGTAC";
    static final String SECOND = "AGCGGATTGA";

    private final List<StringBuilder> texts = new ArrayList<>();
    private final RandomGenerator random;

    Peaks(int count, long seed) {
        random = new SplittableRandom(seed);
        for (int i = 0; i < count; i++) {
            texts.add(new StringBuilder(random.ints(LENGTH, 0, 4)
                    .mapToObj(base -> "ACGT".substring(base, base + 1))
                    .collect(Collectors.joining())));
        }
    }

    /** Where {@link #plant} puts a sequence's site, beyond the offset. */
    static int start(int sequence) {
        return sequence * 7 % 20;
    }

    /** Plants a site in each sequence of a range, on the reverse strand in the odd ones, with one base in four sites wrong. */
    Peaks plant(String consensus, int from, int to, int offset) {
        for (int i = from; i < to; i++) {
            StringBuilder site = new StringBuilder(consensus);
            if (random.nextInt(4) == 0) {
                site.setCharAt(random.nextInt(site.length()), "ACGT".charAt(random.nextInt(4)));
            }
            put(i, offset + start(i), i % 2 == 0 ? site.toString() : reverseComplement(site.toString()));
        }
        return this;
    }

    Peaks put(int sequence, int start, String text) {
        texts.get(sequence).replace(start, start + text.length(), text);
        return this;
    }

    String text(int sequence) {
        return texts.get(sequence).toString();
    }

    Path write(Path file) throws IOException {
        return write(file, i -> "s" + i);
    }

    Path write(Path file, IntFunction<String> header) throws IOException {
        return Files.write(
                file,
                IntStream.range(0, texts.size())
                        .mapToObj(i -> ">" + header.apply(i) + "\n" + texts.get(i))
                        .toList());
    }

    static String reverseComplement(String text) {
        return new StringBuilder(text)
                .reverse()
                .chars()
                .mapToObj(letter -> String.valueOf("TGCA".charAt("ACGT".indexOf(letter))))
                .collect(Collectors.joining());
    }
}
