package io.aee.motif.internal.genome;

import htsjdk.samtools.SAMException;
import htsjdk.samtools.reference.BlockCompressedIndexedFastaSequenceFile;
import htsjdk.samtools.reference.FastaSequenceIndex;
import htsjdk.samtools.reference.FastaSequenceIndexEntry;
import htsjdk.samtools.reference.IndexedFastaSequenceFile;
import htsjdk.samtools.reference.ReferenceSequenceFile;
import htsjdk.samtools.seekablestream.SeekablePathStream;
import htsjdk.samtools.seekablestream.SeekableStream;
import htsjdk.samtools.util.BlockGunzipper;
import htsjdk.samtools.util.GZIIndex;
import htsjdk.samtools.util.zip.InflaterFactory;
import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** A genome with the index of {@code samtools faidx}: a .fai file and, if it is bgzipped, a .gzi file too. */
final class IndexedGenome implements Genome {
    /** A file may go on for this many bytes after its last base: line ends and blank lines. */
    private static final int TRAILING_BYTES = 16;

    static {
        // Otherwise htsjdk looks for a native library, and logs that it is missing.
        BlockGunzipper.setDefaultInflaterFactory(new InflaterFactory() {
            @Override
            public Inflater makeInflater(boolean gzipCompatible) {
                return new Inflater(gzipCompatible);
            }
        });
    }

    private final Path path;
    private final boolean compressed;
    private final FastaSequenceIndex index;
    private final Map<String, Long> lengths = new LinkedHashMap<>();

    IndexedGenome(Path path, boolean compressed) throws IOException {
        this.path = path;
        this.compressed = compressed;
        try {
            this.index = new FastaSequenceIndex(beside(path, ".fai"));
        } catch (SAMException | IllegalArgumentException e) {
            throw mismatch(e);
        }
        long end = 0;
        for (FastaSequenceIndexEntry entry : index) {
            lengths.put(entry.getContig(), entry.getSize());
            long lineEnds = (entry.getSize() - 1) / Math.max(1, entry.getBasesPerLine());
            end = Math.max(
                    end,
                    entry.getLocation()
                            + entry.getSize()
                            + lineEnds * (entry.getBytesPerLine() - entry.getBasesPerLine()));
        }
        if (lengths.isEmpty() || (!compressed && (Files.size(path) < end || Files.size(path) > end + TRAILING_BYTES))) {
            throw mismatch(null);
        }
    }

    static boolean hasIndex(Path path, boolean compressed) {
        return Files.exists(beside(path, ".fai")) && (!compressed || Files.exists(beside(path, ".gzi")));
    }

    private static Path beside(Path path, String suffix) {
        return path.resolveSibling(path.getFileName() + suffix);
    }

    @Override
    public Map<String, Long> lengths() {
        return lengths;
    }

    @Override
    public Map<Interval, byte[]> read(Collection<Interval> intervals) {
        Map<Interval, byte[]> letters = new HashMap<>();
        try (SeekableStream in = new SeekablePathStream(path);
                ReferenceSequenceFile file = compressed
                        ? new BlockCompressedIndexedFastaSequenceFile(
                                path.toString(), in, index, null, GZIIndex.loadIndex(beside(path, ".gzi")))
                        : new IndexedFastaSequenceFile(path.toString(), in, index, null)) {
            // In order, so that neighbours share a compressed block.
            for (Interval interval : intervals.stream()
                    .sorted(Comparator.comparing(Interval::chromosome).thenComparingLong(Interval::start))
                    .toList()) {
                letters.put(
                        interval,
                        checked(file.getSubsequenceAt(interval.chromosome(), interval.start() + 1, interval.end())
                                .getBases()));
            }
        } catch (IOException e) {
            throw InputFile.unreadable(path, e);
        } catch (SAMException | IllegalArgumentException | ArithmeticException e) {
            throw mismatch(e);
        }
        return letters;
    }

    /** An index of another file leads to line ends and headers. */
    private byte[] checked(byte[] letters) {
        for (byte letter : letters) {
            if (letter <= ' ' || letter == '>') {
                throw mismatch(null);
            }
        }
        return letters;
    }

    private BadInputException mismatch(@Nullable RuntimeException cause) {
        BadInputException refusal =
                new BadInputException(path + " does not match its index, or one of them is damaged: delete "
                        + beside(path, ".fai") + ", or make it again with samtools faidx");
        if (cause != null) {
            refusal.addSuppressed(cause);
        }
        return refusal;
    }
}
