package io.aee.motif.internal.background;

import io.aee.motif.internal.dna.Sequences;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds runs of one base and short tandem repeats: stretches that are far likelier as copies than as background. */
public final class SimpleRepeats {

    /** Microsatellites and the shortest minisatellites. Longer units are left to {@link Duplicates}. */
    private static final int LONGEST_PERIOD = 12;

    /** The probability that a base in a repeat copies the one a period before. */
    private static final double FIDELITY = 0.9;

    /** The log likelihood ratio that makes a repeat. Chance reaches it about once in 100,000 bases, over all periods. */
    private static final double THRESHOLD = 13;

    /** Two copies in a row are how many dimers bind, so it takes three to make a repeat. */
    private static final int FEWEST_COPIES = 3;

    private static final double MATCH = Math.log(FIDELITY);
    private static final double MISMATCH = Math.log((1 - FIDELITY) / 3);

    private SimpleRepeats() {}

    /** Returns the positions that lie in a repeat. */
    public static BitSet find(Sequences sequences) {
        return find(sequences, sequences);
    }

    /** Returns the positions that lie in a repeat, with the background fitted to {@code sample}. */
    public static BitSet find(Sequences sequences, Sequences sample) {
        // A first-order chain: a higher order would learn the repeats themselves.
        Background background = Background.of(sequences, MarkovChain.fit(sample, 1, false));
        BitSet repeats = new BitSet();
        for (int run = 0; run < sequences.runs(); run++) {
            for (int period = 1; period <= LONGEST_PERIOD; period++) {
                mark(sequences, background, run, period, repeats);
            }
        }
        return repeats;
    }

    /** Returns the unit that covers most of these repeats, in its first rotation by the alphabet; nothing if there are none. */
    public static String commonestUnit(Sequences sequences, BitSet repeats) {
        Map<String, Integer> covered = new TreeMap<>();
        for (int from = repeats.nextSetBit(0); from >= 0; from = repeats.nextSetBit(repeats.nextClearBit(from))) {
            int to = repeats.nextClearBit(from);
            covered.merge(unit(sequences.text(from, to)), to - from, Integer::sum);
        }
        return covered.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private static String unit(String repeat) {
        int period = 1;
        long most = 0;
        for (int tried = 1; tried <= Math.min(LONGEST_PERIOD, repeat.length() / 2); tried++) {
            long copies = 0;
            for (int at = tried; at < repeat.length(); at++) {
                copies += repeat.charAt(at) == repeat.charAt(at - tried) ? 1 : 0;
            }
            if (copies > most) {
                most = copies;
                period = tried;
            }
        }
        int length = period;
        int middle = (repeat.length() - length) / 2;
        String twice = repeat.substring(middle, middle + length).repeat(2);
        return IntStream.range(0, length)
                .mapToObj(from -> twice.substring(from, from + length))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Marks the stretches of locally greatest score, together with the copy that they start from. */
    private static void mark(Sequences sequences, Background background, int run, int period, BitSet repeats) {
        int from = sequences.runStart(run);
        int marked = from;
        double score = 0;
        double best = THRESHOLD;
        for (int at = from + period; at < sequences.runEnd(run); at++) {
            score += (sequences.base(at) == sequences.base(at - period) ? MATCH : MISMATCH)
                    + Background.nats(background.cost(at, 1));
            if (score <= 0 || score < best - THRESHOLD) {
                from = at + 1 - period;
                marked = from;
                score = 0;
                best = THRESHOLD;
            } else if (score > best && at + 1 - from >= FEWEST_COPIES * period) {
                repeats.set(marked, at + 1);
                marked = at + 1;
                best = score;
            }
        }
    }
}
