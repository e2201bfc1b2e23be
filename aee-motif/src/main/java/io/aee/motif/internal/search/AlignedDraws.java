package io.aee.motif.internal.search;

import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Sites;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Draws of one motif's sites, brought into the same phase and direction. A chain may hold the motif shifted by a base,
 * or reverse-complemented; left so, each site's probability would be split and the matrix blurred.
 */
final class AlignedDraws {
    /** So many of a draw's sites are enough to tell how it lies. */
    private static final int VOTERS = 40;

    /** This share of the votes must agree, and two at least, since any one site overlaps by chance. */
    private static final double QUORUM = 0.25;

    private static final int FEWEST_VOTES = 2;

    private final MotifModel model;
    private final int draws;
    private final SiteProbabilities probabilities;
    private final int matching;

    /** How a draw lies relative to the reference: turned round or not, and shifted along the motif. */
    private record Alignment(boolean turned, int shift) {}

    AlignedDraws(MotifModel model, Sites reference, List<Sites> draws) {
        this.model = model;
        this.draws = draws.size();
        this.probabilities = new SiteProbabilities(model);
        List<Optional<Alignment>> alignments =
                draws.stream().map(draw -> alignment(draw, reference)).toList();
        this.matching = (int) alignments.stream().flatMap(Optional::stream).count();
        int usualShift = commonest(alignments.stream().flatMap(Optional::stream).map(Alignment::shift))
                .map(Map.Entry::getKey)
                .orElse(0);
        for (int i = 0; i < draws.size(); i++) {
            Alignment alignment = alignments.get(i).orElse(new Alignment(false, usualShift));
            add(draws.get(i), alignment.turned(), usualShift - alignment.shift());
        }
        probabilities.divideBy(draws.size());
    }

    /** Returns whether most draws hold the reference's motif rather than another, or none. */
    boolean holdReference() {
        return 2 * matching > draws;
    }

    SiteProbabilities probabilities() {
        return probabilities;
    }

    private void add(Sites draw, boolean turned, int shift) {
        for (int site = 0; site < draw.size(); site++) {
            boolean onReverse = draw.reverse(site) != turned;
            int start = draw.start(site) + (onReverse ? -shift : shift);
            if (model.dna().sequences().fits(start, model.width())) {
                probabilities.add(start, onReverse, 1);
            }
        }
    }

    /** Each of the draw's sites that overlaps one of the reference's votes for an alignment. */
    private Optional<Alignment> alignment(Sites draw, Sites reference) {
        int voters = Math.min(VOTERS, draw.size());
        int half = model.width() / 2;
        // By the shift from -half on, first as it is and then turned round.
        int[] votes = new int[2 * (2 * half + 1)];
        int[] cast = new int[voters];
        int count = 0;
        for (int voter = 0; voter < voters; voter++) {
            int site = (int) ((long) voter * draw.size() / voters);
            int match = reference.firstFrom(draw.start(site) - half);
            if (match < reference.size() && reference.start(match) <= draw.start(site) + half) {
                int apart = draw.start(site) - reference.start(match);
                cast[count] = 2 * (half + (reference.reverse(match) ? -apart : apart))
                        + (draw.reverse(site) != reference.reverse(match) ? 1 : 0);
                votes[cast[count++]]++;
            }
        }
        long possible = Math.min(voters, (long) voters * reference.size() / Math.max(1, draw.size()));
        long needed = Math.max(FEWEST_VOTES, (long) (QUORUM * possible));
        Optional<Alignment> best = Optional.empty();
        for (int i = 0; i < count; i++) {
            if (votes[cast[i]] >= needed) {
                best = Optional.of(new Alignment(cast[i] % 2 == 1, cast[i] / 2 - half));
                needed = votes[cast[i]] + 1L;
            }
        }
        return best;
    }

    private static <T> Optional<Map.Entry<T, Integer>> commonest(Stream<T> items) {
        Map<T, Integer> counts = new LinkedHashMap<>();
        items.forEach(item -> counts.merge(item, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue());
    }
}
