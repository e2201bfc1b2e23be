package io.aee.models.worker;

import io.aee.api.BadInputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How to start a worker.
 *
 * @param words the program and its arguments, which no shell sees
 * @param folder the working folder
 * @param timeout how long the worker may take over one line
 */
public record WorkerCommand(List<String> words, Path folder, Duration timeout) {
    /** How long a worker may take over one line, unless the user says otherwise. */
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    private static final Pattern PIECE = Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^\\s\"']+)|(\\s+)|.");

    /** Splits a command at blanks. Quotes of either kind keep words together; backslashes are Windows' own. */
    public static WorkerCommand parse(String command, Path folder, Duration timeout) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        Matcher piece = PIECE.matcher(command.strip() + " ");
        while (piece.find()) {
            if (piece.group(4) != null) {
                words.add(word.toString());
                word.setLength(0);
            } else {
                word.append(Stream.of(piece.group(1), piece.group(2), piece.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException("--command has a quote that is never closed: " + command)));
            }
        }
        if (words.get(0).isEmpty()) {
            throw new BadInputException("--command is empty: give a program, as in --command \"python3 model.py\"");
        }
        return new WorkerCommand(List.copyOf(words), folder.toAbsolutePath(), timeout);
    }

    /** Returns the files that the command names, such as its script, as absolute paths. */
    public List<Path> files() {
        return IntStream.range(0, words.size())
                .mapToObj(this::fileAt)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** Returns the command as {@link #parse} reads it, with each of its files where {@code place} puts it. */
    public String text(UnaryOperator<Path> place) {
        return IntStream.range(0, words.size())
                .mapToObj(i -> quoted(fileAt(i).map(place).map(Path::toString).orElse(words.get(i))))
                .collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        return words.stream().map(WorkerCommand::quoted).collect(Collectors.joining(" "));
    }

    /** Returns the words to start a process with: Java would look for a relative program in its own folder. */
    List<String> resolvedWords() {
        List<String> resolved = new ArrayList<>(words);
        fileAt(0).ifPresent(program -> resolved.set(0, program.toString()));
        return resolved;
    }

    private Optional<Path> fileAt(int index) {
        try {
            Path path = Path.of(words.get(index));
            // An interpreter is found on the PATH or installed somewhere; only a program on its own is the model.
            boolean interpreter =
                    index == 0 && (path.getParent() == null || (words.size() > 1 && !path.startsWith(".")));
            return Optional.of(folder.resolve(path).normalize())
                    .filter(file -> !interpreter && Files.isRegularFile(file));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String quoted(String word) {
        return word.matches("[^\\s\"']+") ? word : "'" + word.replace("'", "'\"'\"'") + "'";
    }
}
