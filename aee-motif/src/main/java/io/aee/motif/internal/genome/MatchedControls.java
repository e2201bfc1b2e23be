package io.aee.motif.internal.genome;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Draws windows from the genome that lie in no peak, and have the peaks' GC content. */
final class MatchedControls {
    /** The pool is large, since windows as rich in GC as promoters are one in a hundred. */
    private static final int POOL_BASES = 40_000_000;

    /** It is read in stretches of about this many bases. */
    private static final int STRETCH = 5000;

    /** Few peaks get many controls each, up to about this many bases, so that rare words have a rate too. */
    private static final int WANTED_BASES = 200_000;

    /** More controls than this for each peak would hardly change a p-value. */
    private static final int MOST_FOR_A_PEAK = 20;

    /** GC content is matched in steps of 2%... */
    private static final int BINS = 50;

    /** ...and each peak gets further controls only while nearly all can be matched within this many steps. */
    private static final int NEAR = 1;

    private static final double NEARLY_ALL = 0.9;

    private final int length;
    private final RandomGenerator random;
    private final Map<String, TreeMap<Long, Long>> peaks = new HashMap<>();
    private final List<Interval> stretches = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Windows share their stretch, and are never compared.
    private record Window(byte[] letters, int offset) {}

    /** Chooses the pool, evenly over the genome, for windows of one length. */
    MatchedControls(Map<String, Long> chromosomes, List<Interval> excluded, int length, long seed) {
        this.length = length;
        this.random = new SplittableRandom(seed);
        excluded.stream().sorted(Comparator.comparingLong(Interval::start)).forEach(this::exclude);
        long size = (long) length * Math.max(1, STRETCH / length);
        long all = chromosomes.values().stream().mapToLong(Long::longValue).sum();
        long step = Math.max(size, (long) ((double) all * size / POOL_BASES));
        chromosomes.forEach((name, end) -> {
            for (long from = 0; from < end; from += step) {
                long start = from + random.nextLong(step - size + 1);
                if (start + length <= end) {
                    stretches.add(new Interval(name, start, Math.min(end, start + size)));
                }
            }
        });
    }

    /** Keeps, for each start, the furthest end so far. */
    private void exclude(Interval peak) {
        TreeMap<Long, Long> ends = peaks.computeIfAbsent(peak.chromosome(), name -> new TreeMap<>());
        ends.put(
                peak.start(),
                Math.max(peak.end(), ends.isEmpty() ? 0 : ends.lastEntry().getValue()));
    }

    /** Returns the stretches whose letters {@link #draw} needs. */
    List<Interval> pool() {
        return stretches;
    }

    /** Returns equally many controls for each of these GC contents; none, if the genome has too few. */
    List<String> draw(double[] gcContents, Map<Interval, byte[]> letters, boolean maskLowerCase) {
        List<List<Window>> bins = bins(letters, maskLowerCase);
        if (bins.stream().mapToInt(List::size).sum() < gcContents.length) {
            return List.of();
        }
        List<String> controls = new ArrayList<>();
        long rounds = Math.min(MOST_FOR_A_PEAK, WANTED_BASES / ((long) length * gcContents.length) + 1);
        for (int round = 0; round < rounds; round++) {
            List<String> more = new ArrayList<>();
            int near = 0;
            for (double gc : gcContents) {
                int distance = takeNearest(bins, bin(gc), more);
                near += distance <= NEAR ? 1 : 0;
            }
            if (round > 0 && near < NEARLY_ALL * gcContents.length) {
                break;
            }
            controls.addAll(more);
        }
        return controls;
    }

    private List<List<Window>> bins(Map<Interval, byte[]> letters, boolean maskLowerCase) {
        List<List<Window>> bins =
                Stream.<List<Window>>generate(ArrayList::new).limit(BINS + 1).toList();
        for (Interval stretch : stretches) {
            byte[] own = Objects.requireNonNull(letters.get(stretch));
            TreeMap<Long, Long> ends = peaks.getOrDefault(stretch.chromosome(), new TreeMap<>());
            for (int offset = 0; offset + length <= own.length; offset += length) {
                Map.Entry<Long, Long> before = ends.lowerEntry(stretch.start() + offset + length);
                double gc = gcContent(own, offset, length, maskLowerCase);
                if (!Double.isNaN(gc) && (before == null || before.getValue() <= stretch.start() + offset)) {
                    bins.get(bin(gc)).add(new Window(own, offset));
                }
            }
        }
        return bins;
    }

    /** Moves a random window of the nearest bin that has one to {@code controls}, and returns how far off that bin is. */
    private int takeNearest(List<List<Window>> bins, int wanted, List<String> controls) {
        int side = random.nextBoolean() ? 1 : -1;
        for (int distance = 0; distance <= BINS; distance++) {
            for (int bin : new int[] {wanted + side * distance, wanted - side * distance}) {
                if (bin >= 0 && bin <= BINS && !bins.get(bin).isEmpty()) {
                    List<Window> windows = bins.get(bin);
                    Collections.swap(windows, random.nextInt(windows.size()), windows.size() - 1);
                    Window window = windows.remove(windows.size() - 1);
                    controls.add(new String(window.letters(), window.offset(), length, StandardCharsets.ISO_8859_1));
                    return distance;
                }
            }
        }
        return Integer.MAX_VALUE;
    }

    private static int bin(double gcContent) {
        return (int) Math.round(gcContent * BINS);
    }

    /** Returns the share of G and C among the known bases, or NaN if most are unknown. */
    private static double gcContent(byte[] letters, int offset, int length, boolean maskLowerCase) {
        int[] counts = new int[1 << Byte.SIZE];
        for (int at = offset; at < offset + length; at++) {
            counts[letters[at] & 0xff]++;
        }
        int lower = maskLowerCase ? 0 : 1;
        int strong = counts['C'] + counts['G'] + lower * (counts['c'] + counts['g']);
        int known =
                strong + counts['A'] + counts['T'] + counts['U'] + lower * (counts['a'] + counts['t'] + counts['u']);
        return 2 * known < length ? Double.NaN : (double) strong / known;
    }
}
