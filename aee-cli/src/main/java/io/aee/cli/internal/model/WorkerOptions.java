package io.aee.cli.internal.model;

import io.aee.api.BadInputException;
import io.aee.models.worker.WorkerCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a model in another language. */
final class WorkerOptions {
    @Option(
            names = "--command",
            paramLabel = "COMMAND",
            description = "Samples the density that a program computes, in place of TARGET; see docs/workers.md.")
    private @Nullable String command;

    @Option(
            names = "--command-timeout",
            paramLabel = "SECONDS",
            description = "How long that program may take to start or to answer. Default: 30.")
    private @Nullable Double timeout;

    /** Lets a run be resumed from another folder. */
    @Option(names = "--command-folder", hidden = true)
    private Path folder = Path.of("");

    Optional<WorkerCommand> command() {
        if (command == null) {
            if (timeout != null) {
                throw new BadInputException("--command-timeout needs --command");
            }
            return Optional.empty();
        }
        double seconds = timeout == null ? WorkerCommand.USUAL_TIMEOUT.toSeconds() : timeout;
        if (!(seconds > 0)) {
            throw new BadInputException("--command-timeout must be above 0, not " + seconds);
        }
        return Optional.of(WorkerCommand.parse(command, folder, Duration.ofNanos((long) (seconds * 1e9))));
    }

    List<String> arguments(UnaryOperator<Path> place) {
        return Stream.concat(
                        command().map(parsed -> "--command=" + parsed.text(place)).stream(),
                        Stream.ofNullable(timeout).map(seconds -> "--command-timeout=" + seconds))
                .toList();
    }
}
