package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the words, plain or spaced, that are in more of the primary segments than the controls would suggest. */
final class EnrichedWords {
    /** Enough that some are left when all the variants of the strongest motifs have been passed over. */
    private static final int KEPT = 600;

    /** Words that stand out by fewer standard deviations are not even tested. */
    private static final double LEAST_EXCESS = 2;

    /** Two half-words of up to four bases each, and the spacer between them. */
    private record Shape(int left, int spacer, int right) {
        int span() {
            return left + spacer + right;
        }
    }

    private record Found(Shape shape, int word, double excess, double logPValue) {}

    private EnrichedWords() {}

    /** Returns the most enriched words that are no wider than this, best first. */
    static List<Word> find(Contrast contrast, int widest) {
        List<Found> found = new ArrayList<>();
        for (Shape shape : shapes(widest)) {
            int[] ours = count(contrast.primary(), shape);
            int[] theirs = count(contrast.control(), shape);
            double share = contrast.primaryShare(shape.span());
            for (int word = 0; word < ours.length; word++) {
                int all = ours[word] + theirs[word];
                double excess = ours[word] - share * all;
                if (ours[word] > 2 && excess > LEAST_EXCESS * Math.sqrt(all * share * (1 - share))) {
                    // Each shape pays for the number of its words.
                    double logPValue = Contrast.logTail(ours[word], theirs[word], share) + Math.log(ours.length);
                    found.add(new Found(shape, word, excess / (1 - share), logPValue));
                }
            }
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(Found::logPValue))
                .limit(KEPT)
                .map(EnrichedWords::spell)
                .toList();
    }

    private static List<Shape> shapes(int widest) {
        List<Shape> shapes = new ArrayList<>(List.of(new Shape(3, 0, 2), new Shape(4, 0, 3)));
        IntStream.rangeClosed(0, 16).forEach(spacer -> shapes.add(new Shape(3, spacer, 3)));
        IntStream.rangeClosed(0, 10).forEach(spacer -> shapes.add(new Shape(4, spacer, 4)));
        shapes.removeIf(shape -> shape.span() > widest);
        return shapes.isEmpty() ? List.of(new Shape(widest / 2, 0, widest - widest / 2)) : shapes;
    }

    /** Counts the segments that hold each word. Where both strands count, a word stands for its mirror image too. */
    private static int[] count(Contrast.Side side, Shape shape) {
        Sequences sequences = side.dna().sequences();
        int length = shape.left() + shape.right();
        int[] counts = new int[1 << (2 * length)];
        int[] lastSeen = new int[counts.length];
        char[] canonical = new char[counts.length];
        for (int word = 0; word < counts.length; word++) {
            canonical[word] =
                    (char) (side.dna().bothStrands() ? Math.min(word, Bases.reverseComplement(word, length)) : word);
        }
        int span = shape.span();
        int toRight = shape.left() + shape.spacer();
        int leftShift = 8 - 2 * shape.left();
        int rightBits = 2 * shape.right();
        for (int segment = 0; segment < side.segments().count(); segment++) {
            int end = side.segments().end(segment);
            for (int at = side.segments().start(segment); at < end; at++) {
                if (sequences.room(at) >= span) {
                    int word = canonical[
                            (sequences.quad(at) >> leftShift) << rightBits
                                    | sequences.quad(at + toRight) >> (8 - rightBits)];
                    counts[word] += lastSeen[word] == end ? 0 : 1;
                    lastSeen[word] = end;
                }
            }
        }
        return counts;
    }

    private static Word spell(Found found) {
        Shape shape = found.shape();
        List<Integer> bases = new ArrayList<>();
        for (int i = shape.left() + shape.right() - 1; i >= 0; i--) {
            bases.add((found.word() >> (2 * i)) & 3);
        }
        bases.addAll(shape.left(), Collections.nCopies(shape.spacer(), (int) Bases.GAP));
        return new Word(bases, found.excess());
    }
}
