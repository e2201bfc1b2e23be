package io.aee.cli.internal.model;

import io.aee.api.BadInputException;
import io.aee.models.worker.WorkerCommand;
import io.aee.models.worker.Workers;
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

    @Option(
            names = "--connect",
            paramLabel = "SOCKET",
            description = "As --command, for a program that is running and listens on this Unix domain socket.")
    private @Nullable Path socket;

    Optional<WorkerCommand> command() {
        return Optional.ofNullable(command).map(text -> WorkerCommand.parse(text, folder, timeout()));
    }

    Optional<Workers> workers() {
        if (command != null && socket != null) {
            throw new BadInputException("give either --command or --connect, not both");
        }
        if (command == null && socket == null && timeout != null) {
            throw new BadInputException("--command-timeout needs --command");
        }
        return socket == null ? command().map(Workers::new) : Optional.of(Workers.at(socket, timeout()));
    }

    private Duration timeout() {
        if (timeout != null && !(timeout > 0)) {
            throw new BadInputException("--command-timeout must be above 0, not " + timeout);
        }
        return timeout == null ? WorkerCommand.USUAL_TIMEOUT : Duration.ofNanos((long) (timeout * 1e9));
    }

    List<String> arguments(UnaryOperator<Path> place) {
        if (socket != null) {
            throw new BadInputException("other machines cannot reach --connect: give the worker with --command");
        }
        return Stream.concat(
                        command().map(parsed -> "--command=" + parsed.text(place)).stream(),
                        Stream.ofNullable(timeout).map(seconds -> "--command-timeout=" + seconds))
                .toList();
    }
}
