package io.aee.motif.internal.search;

import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Sites;
import java.util.ArrayList;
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

    private final MotifModel model;
    private final int draws;
    private final SiteProbabilities probabilities;
    private final int matching;

    /** How a draw lies relative to the reference: turned round or not, and shifted along the motif. */
    private record Pose(boolean turned, int shift) {}

    AlignedDraws(MotifModel model, Sites reference, List<Sites> draws) {
        this.model = model;
        this.draws = draws.size();
        this.probabilities = new SiteProbabilities(model);
        List<Optional<Pose>> poses =
                draws.stream().map(draw -> pose(draw, reference)).toList();
        this.matching = (int) poses.stream().flatMap(Optional::stream).count();
        int usualShift = commonest(poses.stream().flatMap(Optional::stream).map(Pose::shift))
                .map(Map.Entry::getKey)
                .orElse(0);
        // By each site's code.
        int[] visits = new int[2 * model.dna().sequences().positions()];
        for (int i = 0; i < draws.size(); i++) {
            Pose pose = poses.get(i).orElse(new Pose(false, usualShift));
            add(draws.get(i), pose.turned(), usualShift - pose.shift(), visits);
        }
        for (int code = 0; code < visits.length; code++) {
            probabilities.add(code >> 1, (code & 1) == 1, (double) visits[code] / draws.size());
        }
    }

    /** Returns whether most draws hold the reference's motif rather than another, or none. */
    boolean holdReference() {
        return 2 * matching > draws;
    }

    SiteProbabilities probabilities() {
        return probabilities;
    }

    private void add(Sites draw, boolean turned, int shift, int[] visits) {
        for (int site = 0; site < draw.size(); site++) {
            boolean onReverse = draw.reverse(site) != turned;
            int start = draw.start(site) + (onReverse ? -shift : shift);
            if (model.dna().sequences().fits(start, model.width())) {
                visits[Sites.code(start, onReverse)]++;
            }
        }
    }

    /** Each of the draw's sites that overlaps one of the reference's votes for a pose. A quarter must agree. */
    private Optional<Pose> pose(Sites draw, Sites reference) {
        int voters = Math.min(VOTERS, draw.size());
        int half = model.width() / 2;
        List<Pose> votes = new ArrayList<>();
        for (int voter = 0; voter < voters; voter++) {
            int site = (int) ((long) voter * draw.size() / voters);
            int match = reference.firstFrom(draw.start(site) - half);
            if (match < reference.size() && reference.start(match) <= draw.start(site) + half) {
                int apart = draw.start(site) - reference.start(match);
                votes.add(new Pose(
                        draw.reverse(site) != reference.reverse(match), reference.reverse(match) ? -apart : apart));
            }
        }
        long needed = Math.max(2, Math.min(voters, (long) voters * reference.size() / Math.max(1, draw.size())) / 4);
        return commonest(votes.stream())
                .filter(best -> best.getValue() >= needed)
                .map(Map.Entry::getKey);
    }

    private static <T> Optional<Map.Entry<T, Integer>> commonest(Stream<T> items) {
        Map<T, Integer> counts = new LinkedHashMap<>();
        items.forEach(item -> counts.merge(item, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue());
    }
}
