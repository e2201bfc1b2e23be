package io.aee.motif.internal.genome;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A genome without an index, plain or gzipped. It is read from end to end: for its lengths, and again for its bases. */
final class StreamedGenome implements Genome {
    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final boolean compressed;
    private final Map<String, Long> lengths = new LinkedHashMap<>();

    /** Takes a chromosome's letters, piece by piece. */
    @FunctionalInterface
    private interface Pieces {
        void take(String chromosome, long start, byte[] letters, int count);
    }

    StreamedGenome(Path path, boolean compressed) {
        this.path = path;
        this.compressed = compressed;
        stream((chromosome, start, letters, count) -> {
            if (start == 0 && lengths.containsKey(chromosome)) {
                throw new BadInputException(path + " has two sequences named '" + chromosome + "'");
            }
            lengths.put(chromosome, start + count);
        });
        if (lengths.isEmpty()) {
            throw new BadInputException(path + " is empty: it holds no sequence");
        }
    }

    @Override
    public Map<String, Long> lengths() {
        return lengths;
    }

    @Override
    public Map<Interval, byte[]> read(Collection<Interval> intervals) {
        Map<Interval, byte[]> found = new HashMap<>();
        intervals.forEach(interval -> found.put(interval, new byte[interval.length()]));
        Map<String, TreeMap<Long, List<Interval>>> byStart = found.keySet().stream()
                .collect(Collectors.groupingBy(
                        Interval::chromosome,
                        Collectors.groupingBy(Interval::start, TreeMap::new, Collectors.toList())));
        int longest = intervals.stream().mapToInt(Interval::length).max().orElse(0);
        stream((chromosome, start, letters, count) -> byStart.getOrDefault(chromosome, new TreeMap<>())
                .subMap(start - longest, start + count)
                .values()
                .forEach(near -> near.forEach(interval -> {
                    long from = Math.max(start, interval.start());
                    long to = Math.min(start + count, interval.end());
                    if (from < to) {
                        System.arraycopy(
                                letters,
                                (int) (from - start),
                                found.get(interval),
                                (int) (from - interval.start()),
                                (int) (to - from));
                    }
                })));
        return found;
    }

    private void stream(Pieces pieces) {
        try (InputStream file = Files.newInputStream(path);
                InputStream in = compressed ? new GZIPInputStream(file, BUFFER) : file) {
            Splitter splitter = new Splitter(pieces);
            byte[] buffer = new byte[BUFFER];
            for (int size = in.read(buffer); size >= 0; size = in.read(buffer)) {
                splitter.take(buffer, size);
            }
        } catch (EOFException e) {
            throw new BadInputException(path + " is a gzip file that is cut off: copy or download it again", e);
        } catch (IOException e) {
            throw InputFile.unreadable(path, e);
        }
    }

    /** Tells headers and comments from bases. */
    private final class Splitter {
        private final Pieces pieces;
        private final byte[] letters = new byte[BUFFER];
        private final ByteArrayOutputStream remark = new ByteArrayOutputStream();
        private @Nullable String chromosome;
        private long position;

        Splitter(Pieces pieces) {
            this.pieces = pieces;
        }

        void take(byte[] bytes, int size) {
            int at = 0;
            while (at < size) {
                at = remark.size() > 0 ? readRemark(bytes, at, size) : readBases(bytes, at, size);
            }
        }

        private int readRemark(byte[] bytes, int from, int size) {
            int at = from;
            while (at < size && bytes[at] != '\n' && bytes[at] != '\r') {
                remark.write(bytes[at++]);
            }
            if (at < size) {
                String line = remark.toString(StandardCharsets.UTF_8);
                remark.reset();
                if (line.indexOf('\0') >= 0) {
                    throw notFasta();
                } else if (line.startsWith(">")) {
                    chromosome = line.substring(1).strip().split("\\s", 2)[0];
                    position = 0;
                }
            }
            return at;
        }

        private int readBases(byte[] bytes, int from, int size) {
            int count = 0;
            int at = from;
            for (; at < size && remark.size() == 0; at++) {
                // Skips white space, position numbers and a byte-order mark, whose bytes are negative.
                while (at < size - 1 && bytes[at] >= 'A') {
                    letters[count++] = bytes[at++];
                }
                byte next = bytes[at];
                if (next >= 'A' || next == '-' || next == '.' || next == '*') {
                    letters[count++] = next;
                } else if (next == '>' || next == ';' || next == '#') {
                    remark.write(next);
                } else if (next == 0) {
                    throw notFasta();
                }
            }
            if (count > 0) {
                if (chromosome == null) {
                    throw notFasta();
                }
                pieces.take(chromosome, position, letters, count);
                position += count;
            }
            return at;
        }

        private BadInputException notFasta() {
            return new BadInputException(
                    path + " is no genome in FASTA: it must start with '>', and be plain ASCII text or"
                            + " gzipped. Convert a 2bit file with twoBitToFa");
        }
    }
}
