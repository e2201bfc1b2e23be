package io.aee.cli.internal.paper;

import io.aee.api.BadInputException;
import io.aee.cli.internal.run.DefaultFolder;
import io.aee.core.Settings;
import io.aee.core.job.Failures;
import io.aee.core.job.NewFiles;
import io.aee.paper.Paper;
import io.aee.report.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code aee paper}: reruns the paper's experiments, and sets each claim beside what was measured. */
@Command(name = "paper", description = "Rerun the paper's experiments, and write one page of figures and tables.")
public final class PaperCommand implements Runnable {
    private static final String PAGE = "paper.html";

    private final int shrink;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "Folder for " + PAGE + " (default: runs/paper-N).")
    private @Nullable Path out;

    @Option(names = "--seed", paramLabel = "N", description = "Seed that all runs derive from (default: 1).")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Runs to make at once (default: one for each core). No result depends on it.")
    private @Nullable Integer threads;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    /** Makes the command that runs the experiments at their full size. */
    public PaperCommand() {
        this(1);
    }

    PaperCommand(int shrink) {
        this.shrink = shrink;
    }

    @Override
    public void run() {
        CommandLine terminal = Objects.requireNonNull(spec).commandLine();
        Settings.Builder usual = Settings.builder();
        int workers = (threads == null ? usual : usual.threads(threads)).build().threads();
        Path folder = out == null ? DefaultFolder.claim("paper") : prepared(out);
        try (NewFiles files = new NewFiles(folder)) {
            Paper paper = Paper.reproduce(seed, workers, shrink, quiet ? step -> {} : terminal.getErr()::println);
            paper.print(terminal.getOut());
            files.text(PAGE, writer -> writer.write(paper.html()));
            files.commit();
        }
        terminal.getOut().println("Figures and tables: " + Text.shellWord(folder.resolve(PAGE)));
    }

    /** Finds out before the minutes of sampling whether the page can be written. */
    private static Path prepared(Path folder) {
        String name = Text.shellWord(folder);
        if (Files.exists(folder.resolve(PAGE), LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(name + " already holds a " + PAGE + ": give another folder with --out");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot make the folder " + name + ": " + Failures.reason(e), e);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException("cannot write in " + name + ": give another folder with --out");
        }
        return folder;
    }
}
