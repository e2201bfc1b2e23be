package io.aee.report;

import io.aee.report.SequenceIndex.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A line of {@code sites.bed} or {@code candidates.bed}, traced back to its sequence.
 *
 * @param motif the motif's id
 * @param sequence the sequence that holds it
 * @param start its first base in the sequence, from 0
 * @param width its number of bases
 * @param forward whether it is on the given strand
 * @param probability its posterior probability
 */
record BedSite(String motif, Sequence sequence, int start, int width, boolean forward, double probability) {
    private static final double FULL_SCORE = 1000;

    static List<BedSite> read(Path file, SequenceIndex sequences) {
        List<BedSite> sites = new ArrayList<>();
        Lines.read(file, line -> parse(line, sequences).ifPresent(sites::add));
        return sites;
    }

    /** Returns how many bases the site's middle lies after its sequence's. */
    double fromCentre() {
        return start + (width - sequence.length()) / 2.0;
    }

    private static Optional<BedSite> parse(String line, SequenceIndex sequences) {
        String[] cells = line.split("\t", -1);
        long start = Long.parseLong(cells[1]);
        long end = Long.parseLong(cells[2]);
        for (Sequence sequence : sequences.overlapping(cells[0], start, end)) {
            if (start >= sequence.offset() && end <= sequence.offset() + sequence.length()) {
                return Optional.of(new BedSite(
                        cells[3],
                        sequence,
                        (int) (start - sequence.offset()),
                        (int) (end - start),
                        !cells[5].equals("-"),
                        Double.parseDouble(cells[4]) / FULL_SCORE));
            }
        }
        return Optional.empty();
    }
}
