package io.aee.motif.internal.genome;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;

/** A genome in FASTA, of which only the stretches that are asked for are held. */
interface Genome {
    /** Opens a genome through its index if it has one. */
    static Genome open(Path path) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new BadInputException(
                        "the genome must be one FASTA file, and " + path + " is a folder or a pipe");
            }
            boolean compressed;
            try (InputStream in = Files.newInputStream(path)) {
                compressed = in.read() == 0x1f && in.read() == 0x8b;
            }
            return IndexedGenome.hasIndex(path, compressed)
                    ? new IndexedGenome(path, compressed)
                    : new StreamedGenome(path, compressed);
        } catch (IOException e) {
            throw InputFile.unreadable(path, e);
        }
    }

    /** Returns the chromosomes' lengths, in the file's order. */
    Map<String, Long> lengths();

    /** Returns the letters of intervals that lie within their chromosomes. */
    Map<Interval, byte[]> read(Collection<Interval> intervals);
}
