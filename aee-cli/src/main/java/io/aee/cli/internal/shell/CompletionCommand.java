package io.aee.cli.internal.shell;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aee completion}: a script that completes commands and flags. */
@Command(name = "completion", description = "Print a completion script for bash and zsh. Use: source <(aee completion)")
public final class CompletionCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        CommandSpec self = Objects.requireNonNull(spec);
        self.commandLine()
                .getOut()
                .print(AutoComplete.bash("aee", Shell.of(self).wholeParser()));
    }
}
