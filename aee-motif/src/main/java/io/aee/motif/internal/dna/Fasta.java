package io.aee.motif.internal.dna;

import io.aee.api.BadInputException;
import io.aee.api.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * What a FASTA file holds.
 *
 * @param sequences the records that have room for a site, under distinct names
 * @param headers each one's whole header, without the {@code >}
 * @param skipped the number of records that were left out
 * @param warnings what was skipped or renamed
 */
public record Fasta(Sequences sequences, List<String> headers, int skipped, List<Warning> warnings) {
    /** A search holds up to this many bytes for each base. */
    private static final long HEAP_PER_BASE = 100;

    /** Sites are packed into an int together with their strand. */
    private static final long MAX_BYTES = 500_000_000;

    /**
     * Reads FASTA as people have it.
     *
     * @param content the file's bytes
     * @param source what to call the file in messages
     * @param shortestSite records with no room for a site of this width are skipped
     * @throws BadInputException if it is not DNA in FASTA, or no record is left
     */
    public static Fasta parse(byte[] content, String source, int shortestSite) {
        return new FastaParser(source, shortestSite).parse(FastaText.decode(content, source));
    }

    /** Reads a stream to its end, but refuses more than the heap could search. */
    public static byte[] bytesOf(InputStream in, String source) throws IOException {
        int limit = (int) Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BASE);
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw new BadInputException(source + " is larger than " + limit / 1_000_000 + " MB, the most that fits in"
                    + " this Java heap: give the strongest peaks only, or a larger heap (-Xmx)");
        }
        return bytes;
    }
}
