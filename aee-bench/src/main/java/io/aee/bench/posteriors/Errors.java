package io.aee.bench.posteriors;

import io.aee.api.LocalKernel;
import io.aee.bench.MarkdownTable;
import io.aee.bench.accuracy.ParallelTempering;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A run's errors, for comparing samplers.
 *
 * @param mean its worst error of a mean, in true sds
 * @param evidence its error of log Z
 */
record Errors(double mean, double evidence) {
    static Errors of(Score score) {
        return new Errors(score.worstError(), score.evidenceError());
    }

    /** Runs non-reversible parallel tempering on a kernel. */
    static Errors ofTempering(Case known, LocalKernel<?> kernel, int seed) {
        double[] estimates = ParallelTempering.estimates(known.target(), kernel, known.evaluations(), seed);
        List<String> names = known.target().names();
        double worst = known.truths().entrySet().stream()
                .mapToDouble(truth -> Math.abs(estimates[names.indexOf(truth.getKey())]
                                - truth.getValue().mean())
                        / truth.getValue().sd())
                .max()
                .orElseThrow();
        return new Errors(worst, estimates[names.size()] - known.logEvidence());
    }

    /** Returns a table's cell: the root mean squares over so many seeds, which run side by side. */
    static String over(int first, int seeds, IntFunction<Errors> run) {
        List<Errors> all =
                IntStream.range(first, first + seeds).parallel().mapToObj(run).toList();
        return MarkdownTable.figure(Score.rms(all, Errors::mean)) + "; "
                + MarkdownTable.figure(Score.rms(all, Errors::evidence));
    }
}
