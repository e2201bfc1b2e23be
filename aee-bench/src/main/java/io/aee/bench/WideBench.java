package io.aee.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the command line on a slow model, with one thread and with many. */
@Command(name = "wide", description = "The speed-up of a slow model on many threads.")
final class WideBench implements Runnable {
    /** The smallest budget that a run takes, which shows the time of starting and of writing the results. */
    private static final long TINY = 100;

    @Option(
            names = "--model",
            required = true,
            description = "A one-file model. If it sleeps, many threads need no cores.")
    Path model = Path.of("");

    @Option(names = "--evaluations", description = "Of each run, or 0 for none (default: ${DEFAULT-VALUE}).")
    long evaluations = 60_000;

    @Option(names = "--threads", description = "To set against one (default: ${DEFAULT-VALUE}).")
    int threads = 32;

    @Option(
            names = "--rounds",
            description = "Runs on many threads, of which the median counts (default: ${DEFAULT-VALUE}).")
    int rounds = 3;

    private record Timed(double seconds, String draws) {}

    @Override
    public void run() {
        MarkdownTable table = MarkdownTable.start(
                "Many threads",
                "`" + model.getFileName() + "`, " + (evaluations > 0 ? evaluations + " evaluations" : "with no budget")
                        + ". Wall time of whole processes; start-up is that of a run of " + TINY + ".",
                "1 thread, s",
                threads + " threads, s",
                "speed-up",
                "start-up, s",
                "speed-up beyond start-up",
                "same draws");
        // The first call may build.
        Processes.run(List.of(Processes.inRepository("aee").toString(), "--version"));
        double startUp = median(TINY).seconds();
        Timed many = median(evaluations);
        Timed one = time(evaluations, 1);
        table.row(
                one.seconds(),
                many.seconds(),
                one.seconds() / many.seconds(),
                startUp,
                (one.seconds() - startUp) / (many.seconds() - startUp),
                one.draws().equals(many.draws()) ? "yes" : "no");
    }

    private Timed median(long budget) {
        return Stream.generate(() -> time(budget, threads))
                .limit(rounds)
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(rounds / 2);
    }

    private Timed time(long budget, int count) {
        try (Scratch scratch = new Scratch()) {
            Path out = scratch.resolve("run");
            List<String> command = new ArrayList<>(List.of(
                    Processes.inRepository("aee").toString(),
                    "sample",
                    model.toString(),
                    "--threads=" + count,
                    "--out=" + out));
            if (budget > 0) {
                command.add("--evaluations=" + budget);
            }
            double seconds = Processes.run(command).wallSeconds();
            return new Timed(
                    seconds,
                    budget == TINY
                            ? ""
                            : Files.readAllLines(out.resolve("draws-1.csv")).stream()
                                    .filter(line -> !line.startsWith("#"))
                                    .collect(Collectors.joining("\n")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
