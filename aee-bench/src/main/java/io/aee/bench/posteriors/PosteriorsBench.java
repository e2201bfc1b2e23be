package io.aee.bench.posteriors;

import io.aee.api.Preset;
import io.aee.bench.MarkdownTable;
import io.aee.kernels.RandomWalk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command, which runs seeds side by side on all cores. */
@Command(
        name = "posteriors",
        mixinStandardHelpOptions = true,
        description = "Errors, verdicts and error bars on one-file models with known answers, and on random targets.")
public final class PosteriorsBench implements Runnable {
    /** A random target counts as reached if its run is ok and this near, in sds and in log Z. */
    private static final double REACHED = 0.05;

    @Option(
            names = "--cases",
            paramLabel = "DIR",
            description = "A folder of one-file models, with their answers.json.")
    private Path folder = Path.of(".");

    @Option(
            names = "--rows",
            split = ",",
            paramLabel = "NAME[=EVALUATIONS]",
            description = "The cases to run, and their budgets. Without one, a run chooses its own length.")
    private List<String> rows = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each case. Default: ${DEFAULT-VALUE}.")
    private int seeds = 10;

    @Option(
            names = "--random",
            paramLabel = "N",
            description = "The number of random targets. Default: ${DEFAULT-VALUE}.")
    private int random = 100;

    @Option(
            names = "--discrete",
            paramLabel = "N",
            description = "The number of random discrete and mixed targets. Default: ${DEFAULT-VALUE}.")
    private int discrete;

    @Option(
            names = "--conjugate",
            paramLabel = "N",
            description = "The number of random declared models with conjugate priors. Default: ${DEFAULT-VALUE}.")
    private int conjugate;

    @Option(
            names = "--first",
            paramLabel = "SEED",
            description = "The first seed, of runs and of random targets. Default: ${DEFAULT-VALUE}.")
    private long first = 1;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "A random target's full budget, or 0 for none. Default: ${DEFAULT-VALUE}.")
    private long evaluations = 1_000_000;

    @Option(
            names = "--divisors",
            split = ",",
            paramLabel = "N",
            description = "What the full budgets are divided by. Default: 1,10,100.")
    private List<Integer> divisors = List.of(1, 10, 100);

    @Option(
            names = "--distance",
            paramLabel = "X",
            description = "How far random modes lie from the start. Default: ${DEFAULT-VALUE}.")
    private double distance = 4;

    @Option(
            names = "--dimensions",
            paramLabel = "N",
            description = "Pass over random targets with more. Default: ${DEFAULT-VALUE}.")
    private int dimensions = 20;

    @Option(names = "--each", description = "Print every run to standard error.")
    private boolean each;

    @Option(names = "--baselines", description = "Run parallel tempering and the paper's preset on the cases instead.")
    private boolean baselines;

    /** Makes the command. */
    public PosteriorsBench() {}

    @Override
    public void run() {
        List<Case> cases = rows.stream().map(row -> CaseFiles.read(folder, row)).toList();
        if (baselines) {
            runBaselines(cases);
            return;
        }
        Map<String, List<Score>> groups = new LinkedHashMap<>();
        for (int divisor : divisors) {
            groups.put("cases, 1/" + divisor, runCases(cases, divisor));
            groups.put(
                    "random targets, 1/" + divisor,
                    LongStream.of(randomSeeds())
                            .parallel()
                            .mapToObj(seed -> run(new RandomTarget(seed, distance).toCase(evaluations), seed, divisor))
                            .toList());
            groups.put(
                    "random discrete targets, 1/" + divisor,
                    LongStream.range(first, first + discrete)
                            .parallel()
                            .mapToObj(seed -> run(new RandomDiscrete(seed).toCase(evaluations), seed, divisor))
                            .toList());
            groups.put(
                    "conjugate models, 1/" + divisor,
                    LongStream.range(first, first + conjugate)
                            .parallel()
                            .mapToObj(seed -> run(new RandomConjugate(seed).toCase(evaluations), seed, divisor))
                            .toList());
        }
        groups.values().removeIf(List::isEmpty);
        groups.put("**all**", groups.values().stream().flatMap(List::stream).toList());
        printVerdicts(groups);
    }

    private void runBaselines(List<Case> cases) {
        MarkdownTable table = MarkdownTable.start(
                "Baselines",
                "Over " + seeds
                        + " seeds, the root mean square of each run's worst error of a mean, in sds; and that of log Z.",
                "case",
                "evaluations",
                "parallel tempering",
                "`--preset paper`");
        for (Case known : cases) {
            table.row(
                    known.name(),
                    (double) known.evaluations(),
                    Errors.over((int) first, seeds, seed -> Errors.ofTempering(known, new RandomWalk(), seed)),
                    Errors.over((int) first, seeds, seed -> Errors.of(known.run(seed, 1, Preset.PAPER))));
        }
    }

    private long[] randomSeeds() {
        return LongStream.iterate(first, seed -> seed + 1)
                .filter(seed -> new RandomTarget(seed, distance).dimension() <= Math.max(2, dimensions))
                .limit(random)
                .toArray();
    }

    private Score run(Case known, long seed, int divisor) {
        long began = System.nanoTime();
        Score score = known.run(seed, divisor);
        if (each) {
            System.err.printf(
                    Locale.ROOT,
                    "%s, 1/%d, seed %d: %d evaluations, mean %.3f, log Z %.3f, held %d of %d, %d modes, %.1f s %s%s%s%n",
                    known.name(),
                    divisor,
                    seed,
                    score.evaluations(),
                    score.worstError(),
                    score.evidenceError(),
                    score.held(),
                    score.intervals(),
                    score.modes(),
                    (System.nanoTime() - began) / 1e9,
                    score.ok() ? "ok" : score.problems(),
                    score.gross() ? ", gross miss" : "",
                    score.visitedAll() ? "" : ", a mode unvisited");
        }
        return score;
    }

    private List<Score> runCases(List<Case> cases, int divisor) {
        List<Score> all = new ArrayList<>();
        if (cases.isEmpty()) {
            return all;
        }
        MarkdownTable table = MarkdownTable.start(
                "Cases at 1/" + divisor + " of their budgets",
                "Default settings, " + seeds
                        + " seeds. Errors are root mean squares over the runs: of each run's worst error of a mean,"
                        + " in sds, and of log Z. Basins is the worst error of a basin's mass where those"
                        + " are known, and otherwise the weight of all modes but the heaviest.",
                "case",
                "evaluations",
                "worst mean",
                "log Z",
                "worst sd",
                "runs ok",
                "modes",
                "basins",
                "at most");
        for (Case known : cases) {
            List<Score> scores = LongStream.range(first, first + seeds)
                    .parallel()
                    .mapToObj(seed -> run(known, seed, divisor))
                    .toList();
            IntSummaryStatistics modes = scores.stream().mapToInt(Score::modes).summaryStatistics();
            table.row(
                    known.name(),
                    Score.medianEvaluations(scores),
                    Score.rms(scores, Score::worstError),
                    Score.rms(scores, Score::evidenceError),
                    Score.rms(scores, Score::sdError),
                    scores.stream().filter(Score::ok).count(),
                    modes.getMin() == modes.getMax() ? modes.getMin() : modes.getMin() + " to " + modes.getMax(),
                    Score.rms(scores, Score::remark),
                    scores.stream().mapToDouble(Score::remark).max().orElseThrow());
            all.addAll(scores);
        }
        return all;
    }

    private static void printVerdicts(Map<String, List<Score>> groups) {
        MarkdownTable table = MarkdownTable.start(
                "Verdicts and error bars",
                "Near is within " + REACHED
                        + " for every mean, in sds, and for log Z. The last two columns are of the `ok` runs that"
                        + " visited every mode. A gross miss is by over twice the half-width, and by over 0.03.",
                "runs, budget",
                "runs",
                "median evaluations",
                "ok",
                "ok and near",
                "ok, but a mode unvisited",
                "intervals that hold",
                "gross misses");
        groups.forEach((name, scores) -> {
            List<Score> ok = scores.stream().filter(Score::ok).toList();
            List<Score> judged = ok.stream().filter(Score::visitedAll).toList();
            table.row(
                    name,
                    scores.size(),
                    Score.medianEvaluations(scores),
                    ok.size(),
                    ok.stream()
                            .filter(score ->
                                    score.worstError() <= REACHED && Math.abs(score.evidenceError()) <= REACHED)
                            .count(),
                    ok.size() - judged.size(),
                    MarkdownTable.percent(judged.stream()
                                    .mapToDouble(Score::held)
                                    .sum()
                            / judged.stream().mapToDouble(Score::intervals).sum()),
                    judged.stream().filter(Score::gross).count());
        });
    }
}
