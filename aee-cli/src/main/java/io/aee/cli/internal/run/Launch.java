package io.aee.cli.internal.run;

import io.aee.api.BadInputException;
import io.aee.api.Warning;
import io.aee.cli.internal.shell.ExitStatus;
import io.aee.cli.internal.terminal.ProgressBar;
import io.aee.core.SamplingException;
import io.aee.core.job.Checkpoint;
import io.aee.core.job.Driver;
import io.aee.core.job.Findings;
import io.aee.core.job.Input;
import io.aee.core.job.Job;
import io.aee.core.job.RunDirectory;
import io.aee.core.job.RunRecord;
import io.aee.report.Report;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Takes a command's job from its start, or its checkpoint, to its results and exit status. */
final class Launch<F extends Findings> {
    /** Shells add this to the number of the signal that ended a process. */
    private static final int SIGNALLED = 128;

    /** A signal sent to a process and to its group, as {@code timeout} does, comes twice but is meant once. */
    private static final long REPEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final JobCommand<F> command;
    private final ProcessOptions process;
    private final PrintWriter out;
    private final ProgressBar progress;
    private int signal;
    private long signalledAt;

    Launch(JobCommand<F> command) {
        this.command = command;
        process = command.options().process;
        if (process.spark != null && !command.runsOnSpark()) {
            throw new BadInputException("aee " + command.spec().name() + " runs on one machine: leave out --spark");
        }
        out = command.spec().commandLine().getOut();
        progress = new ProgressBar(
                command.spec().commandLine().getErr(),
                process.quiet ? ProgressBar.Style.QUIET : ProgressBar.Style.ofStandardError(),
                System::nanoTime);
    }

    /** Runs in a new folder, which is made only once the job has accepted its input. */
    int start(RunRequest request) {
        Path chosen = command.options().out;
        if (chosen != null) {
            RunDirectory.requireUnused(chosen, command.outputs());
        }
        try (Job<F> job = new StagedJob<>(request, command, Optional.empty())) {
            List<Input> inputs = command.inputs().stream()
                    .map(file -> Input.of(WorkingFolder.nameOf(file), file))
                    .toList();
            Path path = chosen == null ? DefaultFolder.claim(command.subject()) : chosen;
            Map<String, Object> recorded = request.toJson();
            if (!inputs.isEmpty() || request.flags().startsWorkers()) {
                WorkingFolder.note(recorded, path);
            }
            try (RunDirectory folder = RunDirectory.create(path, new RunRecord(recorded, inputs))) {
                return drive(job, folder);
            }
        } finally {
            command.release();
        }
    }

    /** Continues a folder's run. A new {@code budget} is recorded only once the job has accepted it. */
    int resume(RunRequest earlier, Flags budget, RunDirectory folder) {
        try {
            RunRecord record = folder.record();
            record.requireUnchanged(command.inputs());
            record.platformWarning().map(Warning::message).ifPresent(this::notice);
            Optional<Checkpoint> checkpoint = folder.lastCheckpoint(this::notice);
            long reached = checkpoint.map(Checkpoint::evaluations).orElse(0L);
            RunRequest request =
                    budget.values().isEmpty() ? earlier : earlier.with(new RunRequest.Change(reached, budget));
            Optional<Long> evaluations = budgetOf(request);
            if (evaluations.filter(limit -> limit < reached).isPresent() && !evaluations.equals(budgetOf(earlier))) {
                throw new BadInputException("the run has already made " + Text.count(reached, "evaluation")
                        + ": --evaluations is the new total, so give more");
            }
            try (Job<F> job = new StagedJob<>(request, command, checkpoint)) {
                if (!budget.values().isEmpty()) {
                    Map<String, Object> recorded = new LinkedHashMap<>(record.request());
                    recorded.put("changes", request.changesToJson());
                    folder.record(new RunRecord(recorded, record.inputs(), record.platform()));
                }
                return drive(job, folder);
            }
        } finally {
            command.release();
        }
    }

    void notice(String message) {
        progress.notice(message);
    }

    private Optional<Long> budgetOf(RunRequest request) {
        return command.askedFor(request.flagsAfter(request.changes().size()))
                .options()
                .settings()
                .evaluations();
    }

    private int drive(Job<F> job, RunDirectory folder) {
        folder.readsFrom(command.inputs());
        Driver driver = new Driver(folder, process.checkpointEvery, this::notice);
        Signals signals = new Signals(number -> onSignal(number, driver));
        try (signals) {
            Supplier<ProgressBar.Position> position = () -> new ProgressBar.Position(
                    job.endInSight() ? job.progress() : Double.NaN, job.phase(), job.evaluations());
            progress.start(position.get());
            Set<String> told = new HashSet<>();
            boolean timed = command.options().settings().maxTime().isPresent();
            boolean over = driver.drive(job, () -> {
                progress.update(position);
                job.earlyWarnings().stream()
                        .filter(warning -> told.add(warning.code()))
                        .forEach(warning -> notice(warning.message()));
                if (!timed) {
                    progress.warnIfLong(
                            position,
                            "To shorten it, give --evaluations or --max-time, or more --threads. Ctrl-C stops it so that it can be resumed.");
                }
            });
            if (over) {
                progress.finish(job.evaluations());
            }
            progress.endLine();
            F findings = job.findings();
            command.print(findings, out);
            out.flush();
            folder.write(findings);
            writeReport(folder);
            out.println("results: " + Text.oneLine(folder.path().toString()));
            out.flush();
            if (!over) {
                notice("stopped; continue with: aee resume " + Text.shellWord(folder.path()));
                return SIGNALLED + signal();
            }
            return process.strict && !"ok".equals(findings.summary().get("verdict"))
                    ? ExitStatus.UNRELIABLE
                    : ExitStatus.FINISHED;
        } catch (SamplingException e) {
            writeReport(folder);
            notice("the run failed; the results so far are in " + folder.path());
            throw e;
        } catch (OutOfMemoryError e) {
            throw new SamplingException("out of memory", e, null);
        } finally {
            progress.endLine();
        }
    }

    /** The results are safe by now, and a report can be made from them later, so its failure is not the run's. */
    private void writeReport(RunDirectory folder) {
        try {
            Report.write(folder.path());
        } catch (UncheckedIOException | BadInputException e) {
            notice(e.getMessage() + "; no report was written: try aee report " + Text.shellWord(folder.path()));
        }
    }

    private synchronized int signal() {
        return signal;
    }

    private synchronized void onSignal(int number, Driver driver) {
        if (signal == 0) {
            signal = number;
            signalledAt = System.nanoTime();
            driver.stop();
            command.signalled();
            notice("stopping, to save a checkpoint; Ctrl-C now quits at once");
        } else if (System.nanoTime() - signalledAt > REPEAT_NANOS) {
            Runtime.getRuntime().exit(SIGNALLED + number);
        }
    }
}
