package io.aee.cli.internal.report;

import io.aee.cli.internal.report.Sequences.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The stretches of {@code coverage.bedgraph} that are likely enough to see, packed for {@code site-map.js}. */
final class SiteMap {
    private static final int MOST_SEQUENCES = 10_000;
    private static final int MOST_STRETCHES = 40_000;

    /** Room for all the names, in characters. Escaped, they take at most six times as many bytes. */
    private static final int ROOM_FOR_NAMES = 150_000;

    /** Probabilities are rounded to this many percent, and neighbours that are then equal become one stretch. */
    private static final int STEP = 5;

    private final Sequences sequences;
    private final int[] shown;
    private final int[] lastOfRow;
    private final List<Stretch> stretches = new ArrayList<>();

    private record Stretch(int row, int start, int end, int percent) {}

    SiteMap(Path folder, Sequences sequences) {
        this.sequences = sequences;
        this.shown = Picks.evenly(sequences.all().size(), MOST_SEQUENCES);
        this.lastOfRow = new int[shown.length];
        Arrays.fill(lastOfRow, -1);
        Lines.read(folder.resolve("coverage.bedgraph"), this::add);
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
        int[][] columns = new int[4][kept.size()];
        for (int i = 0; i < kept.size(); i++) {
            Stretch stretch = kept.get(i);
            columns[0][i] = stretch.row();
            columns[1][i] = stretch.start();
            columns[2][i] = stretch.end() - stretch.start();
            columns[3][i] = stretch.percent();
        }
        List<String> names = new ArrayList<>();
        int[] lengths = new int[shown.length];
        for (int row = 0; row < shown.length; row++) {
            Sequence sequence = sequences.all().get(shown[row]);
            names.add(Fields.shorten(sequence.name(), ROOM_FOR_NAMES / shown.length));
            lengths[row] = sequence.length();
        }
        return Map.of(
                "total", sequences.all().size(),
                "names", names,
                "lengths", lengths,
                "rows", columns[0],
                "starts", columns[1],
                "widths", columns[2],
                "percents", columns[3]);
    }

    private void add(String line) {
        int tab = line.lastIndexOf('\t');
        if (tab < 0 && line.startsWith("track")) {
            return;
        }
        int percent = STEP * (int) Math.round(100 * Double.parseDouble(line.substring(tab + 1)) / STEP);
        if (percent == 0) {
            return;
        }
        String[] cells = line.split("\t", -1);
        long start = Long.parseLong(cells[1]);
        long end = Long.parseLong(cells[2]);
        for (Sequence sequence : sequences.overlapping(cells[0], start, end)) {
            int row = Arrays.binarySearch(shown, sequence.index());
            if (row >= 0) {
                int from = (int) Math.max(0, start - sequence.offset());
                add(new Stretch(row, from, (int) Math.min(sequence.length(), end - sequence.offset()), percent));
            }
        }
    }

    private void add(Stretch next) {
        int last = lastOfRow[next.row()];
        if (last >= 0
                && stretches.get(last).end() == next.start()
                && stretches.get(last).percent() == next.percent()) {
            stretches.set(last, new Stretch(next.row(), stretches.get(last).start(), next.end(), next.percent()));
        } else {
            lastOfRow[next.row()] = stretches.size();
            stretches.add(next);
        }
    }
}
