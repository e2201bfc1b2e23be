package io.aee.bench.speed;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command, which runs the parts that it is asked for. */
@Command(
        name = "speed",
        mixinStandardHelpOptions = true,
        description = "The cost of an evaluation, two threads against one, long runs, and memory.")
public final class SpeedBench implements Callable<Integer> {
    private enum Part {
        EVALUATION,
        THREADS,
        LENGTH,
        MEMORY
    }

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Some of evaluation, threads, length and memory.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--smoke", description = "Do a hundredth of the work, once, to see that all of it runs.")
    private boolean smoke;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "How often whole runs are timed. Default: ${DEFAULT-VALUE}.")
    private int repeats = 3;

    @Override
    public Integer call() throws RunnerException {
        WholeRuns runs = smoke ? new WholeRuns(100, 1) : new WholeRuns(1, Math.max(1, repeats));
        for (Part part : EnumSet.copyOf(parts)) {
            switch (part) {
                case EVALUATION -> EvaluationCost.print(smoke);
                case THREADS -> runs.printThreads();
                case LENGTH -> runs.printLength();
                case MEMORY -> runs.printMemory();
            }
        }
        return 0;
    }
}
