package io.aee.models.worker;

import io.aee.api.Domain;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines that pass between aee and a worker. */
final class Protocol {
    private static final String STRAY =
            "\nOnly answers may go to standard output; print anything else to standard error.";
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final int LONGEST_QUOTE = 200;

    private Protocol() {}

    /** Reads a new worker's first line, {@code aee DIMENSION [NAME...]}, and returns the coordinates' names. */
    static List<String> greet(Worker worker) {
        String line = worker.readLine();
        List<String> words = List.of(line.split("\\s+"));
        if (words.size() < 2 || !words.get(0).equals("aee") || !words.get(1).matches("\\d{1,9}")) {
            throw worker.failure("printed " + quoted(line) + " where its first line, 'aee DIMENSION', was due" + STRAY);
        }
        int dimension = Domain.real(Integer.parseInt(words.get(1))).dimension();
        List<String> names = words.subList(2, words.size());
        if (names.isEmpty()) {
            return IntStream.rangeClosed(1, dimension).mapToObj(i -> "x." + i).toList();
        }
        if (names.size() != dimension || Set.copyOf(names).size() != dimension) {
            throw worker.failure("must give " + dimension + " different names or none, unlike " + quoted(line));
        }
        return names;
    }

    /**
     * Sends {@code ID X1 X2 ...} and reads {@code ID LOG_DENSITY}. Without the ID, a number printed for debugging
     * would pass for an answer, and every later answer would belong to the wrong point.
     */
    static double logDensity(Worker worker, long id, double[] x) {
        String prefix = id + " ";
        StringBuilder question = new StringBuilder().append(id);
        for (double value : x) {
            question.append(' ').append(value);
        }
        String line = worker.ask(question.append('\n').toString());
        String answer =
                line.startsWith(prefix) ? line.substring(prefix.length()).strip() : "";
        if (NUMBER.matcher(answer).matches()) {
            return Double.parseDouble(answer);
        }
        return switch (answer.toLowerCase(Locale.ROOT)) {
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "nan", "-nan", "na" -> Double.NaN;
            default ->
                throw worker.failure("printed " + quoted(line) + " where '" + prefix + "LOG_DENSITY' was due" + STRAY);
        };
    }

    private static String quoted(String line) {
        return "'" + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line) + "'";
    }
}
