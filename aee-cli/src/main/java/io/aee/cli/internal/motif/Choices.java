package io.aee.cli.internal.motif;

import io.aee.api.BadInputException;
import io.aee.motif.internal.model.SiteModel;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the flags of {@code aee motif} and {@code aee scan} share. */
final class Choices {
    static final String STRAND = "both or forward (default: both for DNA, forward for RNA).";
    static final String MASK_LOWER_CASE = "Take bases in lower case, which mark repeats in many genomes, for N.";
    static final String GENOMIC = "Give sites in genome coordinates, from FASTA headers such as chr1:1000-1200.";

    private Choices() {}

    static boolean bothStrands(String given) {
        return indexOf("strand", given, List.of("both", "forward")) == 0;
    }

    static SiteModel siteModel(String given) {
        List<String> names = Stream.of(SiteModel.values()).map(SiteModel::label).toList();
        return List.of(SiteModel.values()).get(indexOf("kind of --sites", given, names));
    }

    private static int indexOf(String kind, String given, List<String> names) {
        int index = names.indexOf(given.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw BadInputException.unknown(kind, given, names);
        }
        return index;
    }
}
