package io.aee.report;

import io.aee.report.SequenceIndex.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** The stretches of {@code coverage.bedgraph} that are likely enough to see, packed for {@code site-map.js}. */
final class SiteMap {
    /** So many motifs take their colours from the palette; {@code site-map.js} mixes those of the rest. */
    static final int PALETTE_COLOURS = 6;

    private static final int MOST_SEQUENCES = 10_000;
    private static final int MOST_STRETCHES = 40_000;
    private static final int LONGEST_ID = 40;

    /** Room for all the names, in characters. Escaped, they take at most six times as many bytes. */
    private static final int ROOM_FOR_NAMES = 150_000;

    /** Probabilities are rounded to this many percent, and neighbours that are then equal become one stretch. */
    private static final int STEP = 5;

    private final SequenceIndex sequences;
    private final List<String> ids;
    private final Map<Sequence, TreeMap<Integer, BedSite>> sitesByStart = new HashMap<>();

    /** The motif of a stretch that lies in no site: the only one with sites, or else -1. */
    private final int faintMotif;

    private final int[] shown;
    private final int[] lastOfRow;
    private final List<Stretch> stretches = new ArrayList<>();

    private record Stretch(int row, int start, int end, int percent, int motif) {}

    /** Reads the coverage, which is that of the {@code called} sites' motifs, and adds the {@code candidates}. */
    SiteMap(Path folder, SequenceIndex sequences, List<String> ids, List<BedSite> called, List<BedSite> candidates) {
        this.sequences = sequences;
        this.ids = ids;
        called.forEach(site -> sitesByStart
                .computeIfAbsent(site.sequence(), sequence -> new TreeMap<>())
                .put(site.start(), site));
        this.faintMotif = ids.size() == 1 || !candidates.isEmpty() ? 0 : -1;
        this.shown = Picks.evenly(sequences.all().size(), MOST_SEQUENCES);
        this.lastOfRow = new int[shown.length];
        Arrays.fill(lastOfRow, -1);
        Lines.read(folder.resolve("coverage.bedgraph"), this::add);
        for (BedSite site : candidates) {
            add(
                    site.sequence(),
                    site.start(),
                    site.start() + site.width(),
                    percent(site.probability()),
                    ids.indexOf(site.motif()));
        }
    }

    /** Returns whether faint stretches are left out for want of room. */
    boolean crowded() {
        return stretches.size() > MOST_STRETCHES;
    }

    Map<String, Object> data() {
        List<Stretch> kept = new ArrayList<>(stretches);
        if (crowded()) {
            // Shuffled first, so that equally faint stretches are dropped from all over the map and not from its end.
            Collections.shuffle(kept, new Random(0));
            kept.sort(Comparator.comparingInt(Stretch::percent).reversed());
            kept = kept.subList(0, MOST_STRETCHES);
        }
        int[][] columns = new int[5][kept.size()];
        for (int i = 0; i < kept.size(); i++) {
            Stretch stretch = kept.get(i);
            columns[0][i] = stretch.row();
            columns[1][i] = stretch.start();
            columns[2][i] = stretch.end() - stretch.start();
            columns[3][i] = stretch.percent();
            columns[4][i] = stretch.motif();
        }
        List<String> names = new ArrayList<>();
        int[] lengths = new int[shown.length];
        for (int row = 0; row < shown.length; row++) {
            Sequence sequence = sequences.all().get(shown[row]);
            names.add(Fields.shorten(sequence.name(), ROOM_FOR_NAMES / shown.length));
            lengths[row] = sequence.length();
        }
        return Map.of(
                "total",
                sequences.all().size(),
                "names",
                names,
                "lengths",
                lengths,
                "rows",
                columns[0],
                "starts",
                columns[1],
                "widths",
                columns[2],
                "percents",
                columns[3],
                "motifs",
                columns[4],
                "ids",
                ids.stream().map(id -> Fields.shorten(id, LONGEST_ID)).toList());
    }

    private void add(String line) {
        int tab = line.lastIndexOf('\t');
        if (tab < 0 && line.startsWith("track")) {
            return;
        }
        int percent = percent(Double.parseDouble(line.substring(tab + 1)));
        if (percent == 0) {
            return;
        }
        String[] cells = line.split("\t", -1);
        long start = Long.parseLong(cells[1]);
        long end = Long.parseLong(cells[2]);
        for (Sequence sequence : sequences.overlapping(cells[0], start, end)) {
            int from = (int) Math.max(0, start - sequence.offset());
            int to = (int) Math.min(sequence.length(), end - sequence.offset());
            Map.Entry<Integer, BedSite> before =
                    sitesByStart.getOrDefault(sequence, new TreeMap<>()).lowerEntry(to);
            int motif =
                    before != null && from < before.getKey() + before.getValue().width()
                            ? ids.indexOf(before.getValue().motif())
                            : faintMotif;
            add(sequence, from, to, percent, motif);
        }
    }

    private static int percent(double probability) {
        return STEP * (int) Math.round(100 * probability / STEP);
    }

    private void add(Sequence sequence, int start, int end, int percent, int motif) {
        int row = Arrays.binarySearch(shown, sequence.index());
        if (row < 0) {
            return;
        }
        Stretch last = lastOfRow[row] < 0 ? null : stretches.get(lastOfRow[row]);
        if (last != null && last.end() == start && last.percent() == percent && last.motif() == motif) {
            stretches.set(lastOfRow[row], new Stretch(row, last.start(), end, percent, motif));
        } else {
            lastOfRow[row] = stretches.size();
            stretches.add(new Stretch(row, start, end, percent, motif));
        }
    }
}
