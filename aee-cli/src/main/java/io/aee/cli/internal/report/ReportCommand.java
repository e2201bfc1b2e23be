package io.aee.cli.internal.report;

import io.aee.cli.internal.shell.ExitStatus;
import io.aee.report.Report;
import io.aee.report.Text;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code aee report}: rebuilds a run's report from its folder. */
@Command(name = "report", description = "Rebuild a run's report.html, also while the run is unfinished.")
public final class ReportCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    private @Nullable Path directory;

    @Override
    public Integer call() {
        Path report = Report.write(Objects.requireNonNull(directory));
        Objects.requireNonNull(spec).commandLine().getOut().println("report: " + Text.oneLine(report.toString()));
        return ExitStatus.FINISHED;
    }
}
