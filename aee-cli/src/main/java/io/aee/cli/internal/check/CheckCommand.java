package io.aee.cli.internal.check;

import io.aee.api.LocalKernel;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.check.Checks;
import io.aee.api.check.Finding;
import io.aee.api.check.Report;
import io.aee.cli.internal.model.Model;
import io.aee.cli.internal.model.ModelOptions;
import io.aee.cli.internal.shell.ExitStatus;
import io.aee.core.Plugins;
import io.aee.core.Settings;
import io.aee.core.Wiring;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code aee check}: tries the parts that {@code aee sample} would use with the same flags. */
@Command(
        name = "check",
        description = "Look for mistakes in a model, and in the kernel, rings and selection that would sample it.",
        footer = {"", "Exit status: 0 no check failed, 1 a check failed, 2 bad input."})
public final class CheckCommand implements Callable<Integer> {
    /** If one of these fails, a kernel's checks would blame it for the target's fault. */
    private static final Set<String> NEEDED_BY_KERNELS = Set.of("start", "argument", "deterministic", "values");

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--preset",
            paramLabel = "auto|paper",
            description = "The preset that chooses and configures the parts.")
    private Preset preset = Preset.AUTO;

    private final List<Report> reports = new ArrayList<>();

    @Override
    public Integer call() {
        try (Model resolved = model.resolve(Settings.builder().preset(preset).build())) {
            resolved.wiring()
                    .warnings()
                    .forEach(warning -> spec().commandLine().getErr().println("aee: " + warning.message()));
            Wiring wiring = resolved.wiring();
            checkTargetAndKernels(wiring.target(), wiring.kernels());
            print(Checks.rings(wiring.rings()));
            print(Checks.selection(wiring.selection()));
        }
        int failed = count(Finding.Status.FAILED);
        out().printf(
                        Locale.ROOT,
                        "%d passed, %d failed, %d undecided.%n",
                        count(Finding.Status.PASSED),
                        failed,
                        count(Finding.Status.UNDECIDED));
        return failed == 0 ? ExitStatus.FINISHED : ExitStatus.FAILED;
    }

    private <S> void checkTargetAndKernels(Target<S> target, List<LocalKernel<?>> chosen) {
        List<LocalKernel<S>> kernels =
                chosen.stream().map(kernel -> Plugins.fitted(kernel, target)).toList();
        Report report = Checks.target(target, kernels.get(0));
        print(report);
        if (Collections.disjoint(report.checks(Finding.Status.FAILED), NEEDED_BY_KERNELS)) {
            kernels.forEach(kernel -> print(Checks.kernel(kernel, target)));
        } else {
            out().printf("The kernel is checked once the target has been mended.%n%n");
        }
    }

    private void print(Report report) {
        reports.add(report);
        out().println(Text.oneLine(report.subject()));
        report.findings().forEach(finding -> out().println("  " + Text.oneLine(finding.toString())));
        out().println();
    }

    private int count(Finding.Status status) {
        return reports.stream().mapToInt(report -> report.checks(status).size()).sum();
    }

    private PrintWriter out() {
        return spec().commandLine().getOut();
    }

    private CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }
}
