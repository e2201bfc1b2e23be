package io.aee.bench.accuracy;

import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.bench.Processes;
import io.aee.bench.Samplers;
import io.aee.core.Method;
import io.aee.core.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The samplers that are compared. */
enum Contender {
    AEE("aee"),
    PAPER("`--preset paper`"),
    TEMPERING("non-reversible PT"),
    METROPOLIS("adaptive Metropolis"),
    EMCEE("emcee"),
    TEMPER("`mcmc::temper`");

    /** The rows that the peers' scripts implement: they give no evidence, and take minutes on the larger budgets. */
    private static final Set<String> PEERS_ROWS = Set.of("kzw20", "kzw20-short", "needle");

    final String label;

    Contender(String label) {
        this.label = label;
    }

    boolean isPeer() {
        return this == EMCEE || this == TEMPER;
    }

    boolean enters(Problem problem) {
        return this == METROPOLIS
                ? problem.name().equals(Problems.GAUSSIAN)
                : !isPeer() || PEERS_ROWS.contains(problem.name());
    }

    /** Runs on one thread. */
    Answer run(Problem problem, long evaluations, int seed) {
        Settings.Builder settings = Settings.builder().seed(seed).threads(1).evaluations(evaluations);
        Target<?> target = problem.target();
        return switch (this) {
            case AEE -> Answer.of(Samplers.of(target, settings).run(), problem);
            case PAPER ->
                Answer.of(Samplers.of(target, settings.preset(Preset.PAPER)).run(), problem);
            case METROPOLIS ->
                Answer.of(
                        Samplers.of(target, settings.method(Method.MH), Samplers.randomWalk())
                                .run(),
                        problem);
            case TEMPERING -> ParallelTempering.run(problem, evaluations, seed);
            case EMCEE, TEMPER -> answerOf(runScript(target.name(), evaluations, seed));
        };
    }

    /** Runs a peer in a process of its own. */
    Processes.Finished runScript(String target, long evaluations, int seed) {
        Path script =
                Processes.inRepository(this == EMCEE ? "aee-bench/peers/run_emcee.py" : "aee-bench/peers/run_temper.R");
        return Processes.run(List.of(
                "env",
                "OMP_NUM_THREADS=1",
                "OPENBLAS_NUM_THREADS=1",
                this == EMCEE ? "/usr/bin/python3" : "Rscript",
                script.toString(),
                target,
                Long.toString(evaluations),
                Integer.toString(seed)));
    }

    /** Reads a peer's lines of {@code name=value}. */
    static Answer answerOf(Processes.Finished peer) {
        return new Answer(peer.output()
                .lines()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Double.parseDouble(pair[1]))));
    }
}
