package io.aee.motif.internal.known;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.InputFile;
import io.aee.motif.internal.model.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads motifs in the formats of MEME, JASPAR, TRANSFAC and HOMER, which it tells apart by their content. */
public final class MotifFile {
    /** The number of sites behind probabilities that come without one, as the MEME Suite assumes. */
    private static final double USUAL_SITES = 20;

    /** Sequences know their room for a site only so far. */
    private static final int WIDEST = 120;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern MEME_MATRIX = Pattern.compile("letter-probability matrix.*");
    private static final Pattern TRANSFAC_MATRIX = Pattern.compile("P[O0](\\s+[A-Za-z])+");
    private static final Pattern LABELLED_ROW = Pattern.compile("(?i)[ACGTU][\\s:|\\[].*");

    /** A column that sums to more than this holds counts, and not rounded probabilities. */
    private static final double LEAST_COUNTS = 1.5;

    private final String source;
    private final List<String> lines;
    private final List<KnownMotif> motifs = new ArrayList<>();

    /** The index of the line that is being read. */
    private int at;

    private MotifFile(InputFile file) {
        this.source = file.name();
        this.lines = file.lines().stream().map(String::strip).toList();
    }

    /**
     * Returns a file's motifs.
     *
     * @throws BadInputException if it has none, or a damaged one
     */
    public static List<KnownMotif> read(InputFile file) {
        MotifFile reader = new MotifFile(file);
        if (reader.has(MEME_MATRIX)) {
            reader.readMeme();
        } else if (reader.has(TRANSFAC_MATRIX)) {
            reader.readTransfac();
        } else if (reader.lines.stream().anyMatch(MotifFile::isRow)) {
            reader.readJasparOrHomer();
        }
        if (reader.motifs.isEmpty()) {
            throw new BadInputException(file.name() + " holds no motif in MEME, JASPAR, TRANSFAC or HOMER format"
                    + (reader.has(Pattern.compile("(?i)[ACGTUN]{12,}")) ? ": it looks like sequences" : ""));
        }
        return reader.motifs;
    }

    private boolean has(Pattern line) {
        return lines.stream().anyMatch(line.asMatchPredicate());
    }

    private void readMeme() {
        List<String> header = List.of();
        while (at < lines.size()) {
            String line = lines.get(at++);
            if (line.matches("MOTIF\\s.*")) {
                header = words(line);
            } else if (MEME_MATRIX.matcher(line).matches()) {
                if (header.isEmpty()) {
                    throw refusal(at - 1, "a matrix has no MOTIF line before it");
                }
                int first = at - 1;
                List<double[]> columns = rows(MotifFile::isRow, 0);
                double width = attribute(line, "w").orElse(columns.size());
                if (width != columns.size()) {
                    throw refusal(first, "the matrix has " + columns.size() + " rows, but w= says " + (long) width);
                }
                String name = header.size() > 2 && !header.get(2).equals("width") ? header.get(2) : "";
                add(first, header.get(1), name, columns, attribute(line, "nsites"));
                header = List.of();
            }
        }
    }

    private static OptionalDouble attribute(String line, String key) {
        Matcher match =
                Pattern.compile("\\b" + key + "\\s*=\\s*(" + NUMBER + ")").matcher(line);
        return match.find() ? OptionalDouble.of(Double.parseDouble(match.group(1))) : OptionalDouble.empty();
    }

    private void readTransfac() {
        Map<String, String> fields = new HashMap<>();
        while (at < lines.size()) {
            String line = lines.get(at++);
            if (line.matches("(AC|ID|NA)\\s.*")) {
                fields.put(line.substring(0, 2), line.substring(2).strip());
            } else if (line.startsWith("//")) {
                fields.clear();
            } else if (TRANSFAC_MATRIX.matcher(line).matches()) {
                int first = at - 1;
                String order = line.substring(2).replaceAll("\\s", "");
                List<double[]> columns = rows(row -> row.matches("\\d+\\s.*"), 1).stream()
                        .map(row -> inOrder(first, row, order))
                        .toList();
                String id = fields.getOrDefault("AC", fields.getOrDefault("ID", fields.getOrDefault("NA", "")));
                add(
                        first,
                        id,
                        fields.getOrDefault("NA", fields.getOrDefault("ID", "")),
                        columns,
                        OptionalDouble.empty());
                fields.clear();
            }
        }
    }

    /** JASPAR has a row for each base, and HOMER one for each column, under a header whose third field is a threshold. */
    private void readJasparOrHomer() {
        while (at < lines.size()) {
            int first = at;
            String line = lines.get(at);
            if (isBlank(line)) {
                at++;
                continue;
            }
            String header = line.startsWith(">") ? lines.get(at++).substring(1).strip() : "";
            List<String> fields = header.contains("\t") ? List.of(header.split("\\s*\t\\s*", -1)) : words(header);
            int top = at;
            List<double[]> rows = rows(MotifFile::isRow, 0);
            String order = lines.subList(top, at).stream()
                    .filter(LABELLED_ROW.asMatchPredicate())
                    .map(row -> row.substring(0, 1))
                    .collect(Collectors.joining());
            boolean homer = order.isEmpty()
                    && fields.size() > 2
                    && fields.get(0).matches("(?i)[ACGTURYSWKMBDHVN]+")
                    && NUMBER.matcher(fields.get(2)).matches();
            if (rows.isEmpty()) {
                throw refusal(Math.min(at, lines.size() - 1), "a row of numbers was expected");
            } else if (homer) {
                add(first, fields.get(1), fields.get(1).split("/", 2)[0], rows, OptionalDouble.empty());
            } else {
                List<String> names = words(header);
                add(
                        first,
                        names.get(0),
                        String.join(" ", names.subList(1, names.size())),
                        order.isEmpty() && rows.size() != Bases.COUNT && rows.get(0).length == Bases.COUNT
                                ? rows
                                : transposed(first, rows, order.isEmpty() ? "ACGT" : order),
                        OptionalDouble.empty());
            }
        }
    }

    private List<double[]> transposed(int line, List<double[]> rows, String order) {
        if (rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
            throw refusal(line, "the matrix's rows are not equally long");
        }
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(column -> inOrder(
                        line, rows.stream().mapToDouble(row -> row[column]).toArray(), order))
                .toList();
    }

    private double[] inOrder(int line, double[] column, String order) {
        String letters = order.toUpperCase(Locale.ROOT).replace('U', 'T');
        if (column.length != Bases.COUNT
                || letters.length() != Bases.COUNT
                || "ACGT".chars().anyMatch(base -> letters.indexOf(base) < 0)) {
            throw notFourBases(line);
        }
        return "ACGT".chars().mapToDouble(base -> column[letters.indexOf(base)]).toArray();
    }

    private static boolean isBlank(String line) {
        return line.isEmpty() || line.startsWith("#");
    }

    private static boolean isRow(String line) {
        return line.matches("(?i)([ACGTU][\\s:|\\[]+|\\[\\s*)?[-+]?\\.?\\d.*");
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+", -1));
    }

    /** Reads rows for as long as they come. In TRANSFAC each starts with its number, and may end in a consensus letter. */
    private List<double[]> rows(Predicate<String> isRow, int skipped) {
        List<double[]> rows = new ArrayList<>();
        for (; at < lines.size() && (isBlank(lines.get(at)) || isRow.test(lines.get(at))); at++) {
            if (!isBlank(lines.get(at))) {
                String numbers = lines.get(at).replaceAll("^[A-Za-z]|\\s[A-Za-z]$|[\\[\\]:|]", " ");
                rows.add(words(numbers).stream()
                        .skip(skipped)
                        .mapToDouble(this::number)
                        .toArray());
            }
        }
        return rows;
    }

    private double number(String word) {
        double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        if (!(value >= 0 && value < 1e15)) {
            throw refusal(
                    at, "'" + word + "' is no count or probability" + (value < 0 ? ": log odds cannot be read" : ""));
        }
        return value;
    }

    private void add(int line, String given, String name, List<double[]> columns, OptionalDouble sites) {
        if (columns.isEmpty() || columns.size() > WIDEST) {
            throw refusal(line, "a motif must have from 1 to " + WIDEST + " columns, not " + columns.size());
        }
        double[] cells = new double[columns.size() * Bases.COUNT];
        double most = 0;
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).length != Bases.COUNT) {
                throw notFourBases(line);
            }
            double total = Arrays.stream(columns.get(column)).sum();
            most = Math.max(most, total);
            for (int base = 0; base < Bases.COUNT; base++) {
                cells[column * Bases.COUNT + base] = total == 0 ? 1.0 / Bases.COUNT : columns.get(column)[base] / total;
            }
        }
        String id = given.isBlank() ? "motif-" + (motifs.size() + 1) : given.replaceAll("[\\s\\p{Cntrl}]+", "_");
        double counted = sites.orElse(most > LEAST_COUNTS ? most : 0);
        motifs.add(new KnownMotif(
                id,
                name.isBlank() ? id : name.replaceAll("[\\s\\p{Cntrl}]+", " "),
                new Counts(cells),
                counted > 0 ? counted : USUAL_SITES));
    }

    private BadInputException notFourBases(int line) {
        return refusal(line, "each column of a motif needs four numbers, for A, C, G and T or U");
    }

    private BadInputException refusal(int line, String cause) {
        return new BadInputException(source + ", line " + (line + 1) + ": " + cause);
    }
}
