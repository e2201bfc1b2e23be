package io.aee.models.worker;

import io.aee.api.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a worker says of its model when it starts.
 *
 * @param version that of the protocol
 * @param lines the words of each declaration, without the {@code aee} before them
 */
record Greeting(int version, List<List<String>> lines) {
    private static final Pattern FIRST = Pattern.compile("aee\\s+(?:version\\s+(\\d{1,9})|(\\d{1,9})((?:\\s+\\S+)*+))");
    private static final int NEWEST = 2;

    /** Reads it from a new worker. That of version 1 is one line, {@code aee DIMENSION [NAME...]}. */
    static Greeting of(Worker worker) {
        return worker.exchange("", "its first line, 'aee version 2' or 'aee DIMENSION',", () -> {
            Matcher first = FIRST.matcher(next(worker));
            if (!first.matches()) {
                throw worker.failure("must begin with 'aee version 2' or 'aee DIMENSION'");
            }
            if (first.group(1) == null) {
                return ofNames(
                        worker, Integer.parseInt(first.group(2)), first.group(3).strip());
            }
            if (Integer.parseInt(first.group(1)) != NEWEST) {
                throw worker.failure("speaks version " + first.group(1) + ", but this aee knows 'aee version " + NEWEST
                        + "' and 'aee DIMENSION'");
            }
            List<List<String>> lines = new ArrayList<>();
            for (String line = next(worker); !line.matches("aee\\s+ready"); line = next(worker)) {
                lines.add(Stream.of(line.split("\\s+")).skip(1).toList());
            }
            return new Greeting(NEWEST, lines);
        });
    }

    private static Greeting ofNames(Worker worker, int size, String given) {
        int dimension = Domain.real(size).dimension();
        List<String> names = given.isEmpty()
                ? IntStream.rangeClosed(1, dimension).mapToObj(i -> "x." + i).toList()
                : List.of(given.split("\\s+"));
        if (names.size() != dimension || Set.copyOf(names).size() != dimension) {
            throw worker.failure("must give " + dimension + " different names or none, unlike " + Worker.quoted(given));
        }
        return new Greeting(
                1,
                names.stream().map(name -> List.of("parameter", name, "real")).toList());
    }

    private static String next(Worker worker) {
        String line = worker.readLine();
        while (!line.matches("aee\\s.*")) {
            worker.stray(line);
            line = worker.readLine();
        }
        return line;
    }
}
