package io.aee.mixture.internal.search;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Judges from when, and by how many replicates, the modes were found whether more are likely to turn up. */
public final class SearchProgress {
    /** The search is still finding if the weights of the peaks of its last third have this root sum of squares. */
    private static final double LATE_MASS = 0.01;

    /** A find after this share of the search shows that a longer one would find more. */
    private static final double LAST_THIRD = 2.0 / 3;

    private SearchProgress() {}

    /** Returns whether modes that matter turned up late in a search. */
    public static boolean stillFinding(ModeSearch search) {
        return foundLate(search, mode -> true);
    }

    /** Returns whether any of several searches is still finding, other than by catching up with all the rest. */
    public static boolean anyLate(List<ModeSearch> searches) {
        return searches.stream()
                .anyMatch(search -> foundLate(
                        search,
                        mode -> searches.size() == 1 || !searches.stream().allMatch(other -> knows(other, mode))));
    }

    /**
     * Returns whether a heavy peak is known to one of several searches only, or to none before the time {@code late}.
     */
    public static boolean anyDoubtful(List<ModeSearch> searches, double late) {
        for (ModeSearch search : searches) {
            double[] shares = search.modes().shares();
            for (int h = 0; h < shares.length && searches.size() > 1; h++) {
                FoundMode mode = search.modes().all().get(h);
                if (mode.kind() == FoundMode.Type.PEAK
                        && shares[h] > LATE_MASS
                        && searches.stream()
                                .allMatch(other -> other == search
                                        || !knows(other, mode)
                                        || (search.time(mode) > late
                                                && other.modes()
                                                        .capturing(mode.top().point())
                                                        .filter(same -> other.time(same) > late)
                                                        .isPresent()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean foundLate(ModeSearch search, Predicate<FoundMode> counted) {
        List<FoundMode> found = search.modes().all();
        double[] shares = search.modes().shares();
        return shares.length == 0
                || IntStream.range(0, shares.length)
                                .filter(i -> (found.get(i).kind() == FoundMode.Type.PEAK
                                                || found.get(i).kind() == FoundMode.Type.BULK)
                                        && search.time(found.get(i)) > LAST_THIRD
                                        && counted.test(found.get(i)))
                                .mapToDouble(i -> shares[i] * shares[i])
                                .sum()
                        > LATE_MASS * LATE_MASS;
    }

    /** On a ridge or a plateau no two searches find the same maxima, so there an equal log density must do. */
    private static boolean knows(ModeSearch search, FoundMode peak) {
        return search.modes().capturing(peak.top().point()).isPresent()
                || (peak.maxima().size() > 1
                        && search.modes().all().stream()
                                .anyMatch(own -> FoundModes.level(
                                        own.top().logDensity(), peak.top().logDensity())));
    }
}
