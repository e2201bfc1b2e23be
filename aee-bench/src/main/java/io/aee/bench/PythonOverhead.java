package io.aee.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sets the Python package's CPU time beside emcee's, on the same vectorised numpy density. */
@Command(name = "python", description = "CPU time of the Python package, beside vectorised emcee.")
final class PythonOverhead implements Runnable {
    private static final double GOAL = 3;

    @Option(names = "--python", description = "A Python with scipy and emcee (default: ${DEFAULT-VALUE}).")
    String python = "/usr/bin/python3";

    @Option(names = "--evaluations", description = "Of each run (default: ${DEFAULT-VALUE}).")
    int evaluations = 200_000;

    @Option(names = "--rounds", description = "Runs of each (default: ${DEFAULT-VALUE}).")
    int rounds = 3;

    @Override
    public void run() {
        Table table = Table.start(
                "Python",
                "`kzw20` in numpy, " + evaluations + " evaluations: medians of " + rounds
                        + " runs that take turns. The time is that of all processes, start-up included.",
                "aee.sample, CPU s",
                "vectorised emcee, CPU s",
                "ratio",
                "at most " + (int) GOAL);
        double[] own = new double[rounds];
        double[] emcee = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            try (Scratch scratch = new Scratch()) {
                own[round] = cpuSeconds(
                        "run_aee.py", "" + evaluations, scratch.resolve("run").toString());
            }
            emcee[round] = cpuSeconds("run_emcee.py", "kzw20", "" + evaluations, "1");
        }
        Arrays.sort(own);
        Arrays.sort(emcee);
        double ratio = own[rounds / 2] / emcee[rounds / 2];
        table.row(own[rounds / 2], emcee[rounds / 2], ratio, ratio <= GOAL ? "yes" : "no");
    }

    private double cpuSeconds(String script, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "PYTHONPATH=" + Processes.inRepository("python/src"),
                "AEE_JAR=" + System.getProperty("java.class.path"),
                python,
                Processes.inRepository("aee-bench/peers/" + script).toString()));
        command.addAll(List.of(arguments));
        return Processes.run(command).cpuSeconds();
    }
}
