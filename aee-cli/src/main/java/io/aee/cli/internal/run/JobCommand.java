package io.aee.cli.internal.run;

import io.aee.api.BadInputException;
import io.aee.cli.internal.shell.Shell;
import io.aee.core.Settings;
import io.aee.core.job.Findings;
import io.aee.core.job.Job;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * A command that runs a {@link Job} in a folder. It supplies {@link RunOptions}, {@code --config}, progress, checkpoints,
 * signals and {@code aee resume}; a subclass adds its own options and makes the job.
 *
 * <p>Every argument is recorded, and a resumed run's command is parsed from that record. Arguments of type {@link Path}
 * are then found from any working folder.
 *
 * @param <F> what the job finds
 */
public abstract class JobCommand<F extends Findings> implements Callable<Integer> {
    private @Nullable CommandSpec spec;

    @Mixin(name = "run")
    private RunOptions options = new RunOptions();

    @Spec
    final void spec(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, JobCommand::listOptions);
    }

    /** Puts a command's own options before the shared ones, which are many and mostly left alone. */
    private static String listOptions(CommandLine.Help help) {
        List<OptionSpec> shared =
                Objects.requireNonNull(help.commandSpec().mixins().get("run")).options();
        List<OptionSpec> own = new ArrayList<>(help.commandSpec().options());
        own.removeIf(option -> option.hidden() || shared.contains(option));
        return help.optionListExcludingGroups(own)
                + String.format("%nThe run (what has no default is chosen for you):%n")
                + help.optionListExcludingGroups(shared);
    }

    /** Returns a word for the default folder's name, such as the target's. */
    protected abstract String subject();

    /** Returns the files and folders that the results depend on. They are hashed, and must not change before a resume. */
    protected abstract List<Path> inputs();

    /**
     * Starts the job, or continues it from what {@link Job#save} gave. The budget and threads may then differ from
     * before. It can be called again after the job was closed. Bad input is refused here, before any folder is made.
     */
    protected abstract Job<F> open(Settings settings, Optional<byte[]> saved);

    /** Prints the findings, finished or not. */
    protected abstract void print(F findings, PrintWriter out);

    /** Returns the names of the files that the findings write, beyond those of every run, so that none is overwritten. */
    protected List<String> outputs() {
        return List.of();
    }

    /** Called, on another thread, when a signal such as Ctrl-C asks the job to stop after its current step. */
    protected void signalled() {}

    /** Returns whether {@link #open} honours {@code --spark}. */
    protected boolean runsOnSpark() {
        return false;
    }

    /** Frees whatever outlives a job, once the last one is closed. */
    protected void release() {}

    /** Returns the shared options. */
    public final RunOptions options() {
        return options;
    }

    /** Returns the command's picocli model, through which standard output and standard error are reached. */
    protected final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    @Override
    public final Integer call() {
        ParseResult parsed = spec().commandLine().getParseResult();
        for (Exception error : parsed.errors()) {
            boolean leftToConfig = error instanceof MissingParameterException missing
                    && missing.getMissing().stream().allMatch(ArgSpec::required);
            if (!leftToConfig && error instanceof ParameterException mistake) {
                throw mistake;
            }
        }
        Flags given = Flags.of(parsed).filter(name -> !name.equals("config"));
        if (options.config == null) {
            return new Launch<>(this).start(new RunRequest(spec().name(), given, List.of()));
        }
        RunRequest request = Config.merge(options.config, given, spec(), new Launch<>(this)::notice);
        return new Launch<>(askedFor(request.flags())).start(request);
    }

    /** Returns a command like this one that was given other flags. */
    final JobCommand<?> askedFor(Flags flags) {
        return parse(Shell.parser(getClass()), flags, spec().commandLine());
    }

    /** Gives a parser's command some flags, and the output streams of {@code caller}. */
    static JobCommand<?> parse(CommandLine parser, Flags flags, CommandLine caller) {
        parser.getCommandSpec().parent(caller.getCommandSpec().parent());
        parser.setOut(caller.getOut()).setErr(caller.getErr()).parseArgs(flags.toArguments(parser.getCommandSpec()));
        if (!(parser.getCommand() instanceof JobCommand<?> command)) {
            throw new BadInputException("'aee " + parser.getCommandName() + "' makes no run that can be resumed");
        }
        return command;
    }
}
