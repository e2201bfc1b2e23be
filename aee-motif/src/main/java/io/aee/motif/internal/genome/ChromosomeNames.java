package io.aee.motif.internal.genome;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a peak file's chromosomes in a genome, whether either writes {@code chr1} and {@code chrM} or {@code 1} and {@code MT}. */
final class ChromosomeNames {
    private final Set<String> names;
    private final Map<String, List<String>> byStem;

    ChromosomeNames(Set<String> names) {
        this.names = names;
        this.byStem = names.stream().collect(Collectors.groupingBy(ChromosomeNames::stem));
    }

    /** Returns the genome's name for a chromosome, if exactly one fits. */
    Optional<String> find(String name) {
        if (names.contains(name)) {
            return Optional.of(name);
        }
        List<String> alike = byStem.getOrDefault(stem(name), List.of());
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static String stem(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String stem = lower.startsWith("chr") ? lower.substring("chr".length()) : lower;
        return stem.equals("mt") ? "m" : stem;
    }
}
