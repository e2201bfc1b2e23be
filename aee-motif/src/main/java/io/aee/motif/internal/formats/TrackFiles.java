package io.aee.motif.internal.formats;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.Placement.Place;
import io.aee.motif.internal.search.Motif;
import io.aee.motif.internal.search.Outcome;
import io.aee.motif.internal.search.Site;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes sites and coverage along the sequences, in BED's coordinates: from 0, with the end left out. */
public final class TrackFiles {
    private static final int COVERAGE_DECIMALS = 4;
    private static final double COVERAGE_STEPS = Math.pow(10, COVERAGE_DECIMALS);

    private final Sequences sequences;
    private final Placement placement;

    private record Line(String chromosome, long start, String rest) {}

    /** Prepares to write about these sequences. */
    public TrackFiles(Sequences sequences, Placement placement) {
        this.sequences = sequences;
        this.placement = placement;
    }

    /** Writes BED6, with the motif as the name and 1000 times the probability as the score. */
    public void writeSites(List<Motif> motifs, Writer out) throws IOException {
        Map<String, List<Line>> byChromosome = new LinkedHashMap<>();
        placement
                .order()
                .forEach(sequence -> byChromosome.put(placement.of(sequence).chromosome(), new ArrayList<>()));
        for (int i = 0; i < motifs.size(); i++) {
            int width = motifs.get(i).width();
            for (Site site : motifs.get(i).sites()) {
                int sequence = sequences.sequenceAt(site.start());
                Place place = placement.of(sequence);
                long start = place.locate(site.start() - sequences.start(sequence), width);
                String rest = (start + width) + "\t" + Outcome.id(i) + "\t" + Math.round(1000 * site.probability())
                        + "\t" + (site.reverse() == place.minus() ? "+" : "-");
                Objects.requireNonNull(byChromosome.get(place.chromosome()))
                        .add(new Line(place.chromosome(), start, rest));
            }
        }
        for (List<Line> lines : byChromosome.values()) {
            lines.sort(Comparator.comparingLong(Line::start));
            for (Line line : lines) {
                out.write(line.chromosome() + "\t" + line.start() + "\t" + line.rest() + "\n");
            }
        }
    }

    /** Writes a bedGraph of every base. Where sequences overlap in the genome, the higher probability stands. */
    public void writeCoverage(double[] coverage, Writer out) throws IOException {
        List<Integer> order = placement.order();
        int first = 0;
        while (first < order.size()) {
            Place head = placement.of(order.get(first));
            long end = head.offset() + head.length();
            int next = first + 1;
            while (next < order.size() && overlaps(placement.of(order.get(next)), head.chromosome(), end)) {
                Place place = placement.of(order.get(next++));
                end = Math.max(end, place.offset() + place.length());
            }
            int[] steps = new int[(int) (end - head.offset())];
            for (int sequence : order.subList(first, next)) {
                Place place = placement.of(sequence);
                for (int i = 0; i < place.length(); i++) {
                    int at = (int) (place.locate(i, 1) - head.offset());
                    steps[at] = Math.max(
                            steps[at], (int) Math.round(COVERAGE_STEPS * coverage[sequences.start(sequence) + i]));
                }
            }
            writeStretch(head, steps, out);
            first = next;
        }
    }

    /** Writes each sequence's name, length, chromosome and offset, from which the report places the other two files. */
    public void writeSequences(Writer out) throws IOException {
        for (int sequence = 0; sequence < sequences.count(); sequence++) {
            Place place = placement.of(sequence);
            out.write(sequences.name(sequence) + "\t" + place.length() + "\t" + place.chromosome() + "\t"
                    + place.offset() + "\n");
        }
    }

    private static boolean overlaps(Place place, String chromosome, long end) {
        return place.chromosome().equals(chromosome) && place.offset() < end;
    }

    private static void writeStretch(Place head, int[] steps, Writer out) throws IOException {
        int from = 0;
        for (int to = 1; to <= steps.length; to++) {
            if (to == steps.length || steps[to] != steps[from]) {
                String value = steps[from] == 0 ? "0" : Decimals.fixed(steps[from] / COVERAGE_STEPS, COVERAGE_DECIMALS);
                out.write(head.chromosome() + "\t" + (head.offset() + from) + "\t" + (head.offset() + to) + "\t" + value
                        + "\n");
                from = to;
            }
        }
    }
}
