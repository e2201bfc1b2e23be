package io.aee.motif;

import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.dna.InputFile;
import io.aee.motif.internal.dna.Segments;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.dna.Shuffler;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Makes sequences that hold no motif, as controls. */
public final class Shuffled {
    private Shuffled() {}

    /** Returns each sequence of a FASTA file, shuffled whole. It keeps its bases at order 0, and its pairs at order 1. */
    public static List<String> sequencesOf(Path fasta, int order, RandomGenerator random) {
        Sequences given = Fasta.parse(InputFile.read(fasta), 1, false).sequences();
        Sequences shuffled = new Shuffler(order, random).shuffle(given, new Segments(given, Integer.MAX_VALUE), 1);
        return IntStream.range(0, shuffled.count()).mapToObj(shuffled::text).toList();
    }
}
