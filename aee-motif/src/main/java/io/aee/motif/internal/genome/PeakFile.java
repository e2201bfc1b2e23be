package io.aee.motif.internal.genome;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads BED, narrowPeak and broadPeak. */
final class PeakFile {
    private static final Pattern NO_PEAK = Pattern.compile("#.*|(track|browser)(\\s.*)?|sep=.|[\\s,;\"]*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,15}(\\.\\d{0,15})?([eE]\\+?\\d{1,2})?");
    private static final Pattern START_HEADING = Pattern.compile("(?i).*(start|begin|from).*");
    private static final List<Pattern> SEPARATORS =
            Stream.of("\t", "\\s+", ";", ",").map(Pattern::compile).toList();
    private static final int NAME = 3;
    private static final int STRAND = 5;
    private static final int SUMMIT = 9;

    private final InputFile file;
    private final boolean namedNarrowPeak;
    private int lineNumber;

    private PeakFile(InputFile file) {
        this.file = file;
        this.namedNarrowPeak = file.name().toLowerCase(Locale.ROOT).contains(".narrowpeak");
    }

    static List<Peak> read(InputFile file) {
        return new PeakFile(file).peaks();
    }

    private List<Peak> peaks() {
        List<Peak> peaks = new ArrayList<>();
        for (String line : file.lines()) {
            lineNumber++;
            String text = line.strip();
            if (text.startsWith(">")) {
                throw refusal(
                        "this is FASTA, and --genome goes with a peak file: leave it out to search these sequences");
            }
            if (!NO_PEAK.matcher(text).matches()) {
                List<String> cells = cells(text);
                if (!peaks.isEmpty()
                        || cells.size() < 3
                        || !START_HEADING.matcher(cells.get(1)).matches()) {
                    peaks.add(peak(cells));
                }
            }
        }
        if (peaks.isEmpty()) {
            throw new BadInputException(file.name() + " is empty: it holds no peak");
        }
        return peaks;
    }

    /** The format asks for tabs, but files come back from editors with spaces and from spreadsheets with commas. */
    private static List<String> cells(String line) {
        List<List<String>> readings = SEPARATORS.stream()
                .map(separator ->
                        Stream.of(separator.split(line, -1)).map(PeakFile::bare).toList())
                .filter(cells -> cells.size() >= 3)
                .toList();
        return readings.stream()
                .filter(cells -> NUMBER.matcher(cells.get(1)).matches())
                .findFirst()
                .orElse(readings.isEmpty() ? List.of() : readings.get(0));
    }

    private static String bare(String cell) {
        return cell.replace("\"", "").strip();
    }

    private Peak peak(List<String> cells) {
        if (cells.size() < 3) {
            throw refusal("a peak needs a chromosome, a start and an end, with tabs between them");
        }
        long start = whole(cells.get(1), "start");
        long end = whole(cells.get(2), "end");
        if (start < 0 || end < start) {
            throw refusal(
                    start < 0
                            ? "the start, " + start + ", is negative"
                            : "the end, " + end + ", lies before the start, " + start);
        }
        return new Peak(
                new Interval(cells.get(0), start, end),
                cells.size() > NAME && !cells.get(NAME).equals(".")
                        ? cells.get(NAME).replaceAll("[\\s>]", "_")
                        : "",
                cells.size() > STRAND && cells.get(STRAND).equals("-"),
                summit(cells, start, end));
    }

    /** The tenth column is something else in BED12, and may be anything in a table that merely starts like BED. */
    private OptionalLong summit(List<String> cells, long start, long end) {
        if (cells.size() <= SUMMIT
                || !(namedNarrowPeak
                        || (cells.size() == SUMMIT + 1 && cells.get(SUMMIT).matches("\\d{1,9}")))) {
            return OptionalLong.empty();
        }
        long offset = whole(cells.get(SUMMIT), "summit");
        boolean inside = offset >= 0 && offset <= end - start;
        if (namedNarrowPeak && !inside && offset != -1) {
            throw refusal("the summit, " + offset
                    + ", lies outside the peak: column 10 counts from the peak's start, or is -1");
        }
        return inside ? OptionalLong.of(start + offset) : OptionalLong.empty();
    }

    /** R writes 100000 as 1e+05, and a spreadsheet as 100000.0; but 1.000 may be a thousand. */
    private long whole(String cell, String what) {
        if (NUMBER.matcher(cell).matches() && !cell.matches(".*\\.\\d{3}")) {
            double value = Double.parseDouble(cell);
            if (value == Math.rint(value) && Math.abs(value) < 1e15) {
                return (long) value;
            }
        }
        throw refusal("the " + what + " must be a whole number without separators, not '"
                + cell.substring(0, Math.min(40, cell.length())) + "'; is this BED?");
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(file.name() + ", line " + lineNumber + ": " + cause);
    }
}
