package io.aee.cli.internal.motif;

import io.aee.api.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What the flags of {@code aee motif} and {@code aee scan} share. */
final class Choices {
    static final Path STANDARD_INPUT = Path.of("-");
    static final String STRAND = "both or forward (default: both for DNA, forward for RNA).";
    static final String MASK_LOWER_CASE = "Take bases in lower case, which mark repeats in many genomes, for N.";
    static final String GENOMIC = "Give sites in genome coordinates, from FASTA headers such as chr1:1000-1200.";

    private Choices() {}

    static boolean bothStrands(String given) {
        List<String> names = List.of("both", "forward");
        int index = names.indexOf(given.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw BadInputException.unknown("strand", given, names);
        }
        return index == 0;
    }
}
