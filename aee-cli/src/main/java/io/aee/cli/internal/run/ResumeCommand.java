package io.aee.cli.internal.run;

import io.aee.cli.internal.shell.Shell;
import io.aee.core.job.RunDirectory;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code aee resume}: rebuilds a run's command from its folder, and continues from the checkpoint. */
@Command(name = "resume", description = "Continue an interrupted run, or extend a finished one with a larger budget.")
public final class ResumeCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    private @Nullable Path directory;

    @Mixin
    BudgetOptions budget = new BudgetOptions();

    @Mixin
    ProcessOptions process = new ProcessOptions();

    @Option(
            names = "--command-timeout",
            paramLabel = "SECONDS",
            description = "How long the run's worker may now take to start or to answer.")
    @Nullable
    Double commandTimeout;

    @Option(names = "--connect", paramLabel = "SOCKET", description = "Where the run's worker now listens.")
    @Nullable
    Path socket;

    @Override
    public Integer call() {
        CommandLine self = Objects.requireNonNull(spec).commandLine();
        Shell shell = Shell.of(self.getCommandSpec());
        Flags given = Flags.of(self.getParseResult()).filter(name -> !name.equals("dir"));
        try (RunDirectory folder = RunDirectory.open(Objects.requireNonNull(directory))) {
            RunRequest request = RunRequest.read(
                            folder.record(),
                            folder.path(),
                            name -> shell.parser(name).getCommandSpec())
                    .with(given.filter(name -> !BudgetOptions.NAMES.contains(name)));
            JobCommand<?> command = JobCommand.parse(shell.parser(request.command()), request.flags(), self);
            return new Launch<>(command).resume(request, given.filter(BudgetOptions.NAMES::contains), folder);
        }
    }
}
