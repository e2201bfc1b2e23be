package io.aee.motif.internal.search;

import io.aee.api.Warning;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Turns the engine's warnings about each run into warnings about the search. */
final class SearchWarnings {
    /** Sites that are certain never move, and counts that are nearly so have what looks like a heavy tail. */
    private static final Set<String> IRRELEVANT = Set.of("unfinished", "never-moved", "heavy-tails");

    /** What goes wrong when chains wander among motifs that are not there. */
    private static final Set<String> WANDERING = Set.of("replicates-disagree", "too-few-draws", "jumps-starve");

    private SearchWarnings() {}

    static List<Warning> of(List<Motif> motifs, List<Result> runs, int wanted, boolean finished, boolean paper) {
        List<Warning> warnings = new ArrayList<>();
        if (!finished) {
            warnings.add(
                    new Warning("unfinished", "The search has not finished. Continue it with `aee resume`.", true));
        } else if (motifs.stream().noneMatch(motif -> motif.significance().significant())) {
            warnings.add(new Warning(
                    "no-significant-motif",
                    "No significant motif was found: sequences without any motif often yield one as good as the best here.",
                    false));
        }
        if (finished && motifs.size() < wanted) {
            warnings.add(new Warning(
                    "fewer-motifs",
                    "Only " + motifs.size() + " distinct motifs were found, not " + wanted + ".",
                    false));
        }
        for (int i = 0; i < motifs.size(); i++) {
            // A motif that is not significant is no finding, so unsettled chains on it cast no doubt on the others.
            boolean claimed = paper || motifs.get(i).significance().significant();
            for (Warning warning : runs.get(i).warnings()) {
                boolean stuck = paper && warning.code().equals("never-moved");
                if (stuck || !IRRELEVANT.contains(warning.code())) {
                    String about = Outcome.id(i) + (claimed ? ": " : ", which is not significant: ");
                    warnings.add(new Warning(
                            warning.code(),
                            about + warning.message(),
                            warning.severe() && (claimed || !WANDERING.contains(warning.code()))));
                }
            }
        }
        warnings.sort(Comparator.comparing(warning -> !warning.severe()));
        return warnings;
    }
}
