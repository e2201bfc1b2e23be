package io.aee.bench;

import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** For a model whose answer nobody knows: how far the evidence differs from seed to seed. */
@Command(
        name = "agreement",
        mixinStandardHelpOptions = true,
        description = "The log evidence of one model under several seeds.")
final class AgreementBench implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "MODEL",
            description = "After --: the model, and any --data and --set, as for aee sample.")
    List<String> model = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "The number of runs. Default: ${DEFAULT-VALUE}.")
    int seeds = 3;

    @Option(names = "--evaluations", paramLabel = "N", description = "The budget of a run. Default: ${DEFAULT-VALUE}.")
    long evaluations = 5_000_000;

    @Override
    public void run() {
        Target<?> target = Samplers.target(model.toArray(String[]::new));
        MarkdownTable table = MarkdownTable.start(
                "Agreement of seeds",
                "`" + String.join(" ", model) + "`, " + evaluations + " evaluations.",
                "log Z of each seed",
                "range",
                "runs ok");
        List<Result> results = LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> Samplers.of(
                                target, Settings.builder().seed(seed).threads(1).evaluations(evaluations))
                        .run())
                .toList();
        double[] evidences = results.stream()
                .mapToDouble(result -> result.logEvidence().map(Estimate::value).orElse(Double.NaN))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(evidences).summaryStatistics();
        table.row(
                Arrays.stream(evidences)
                        .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value))
                        .collect(Collectors.joining(", ")),
                range.getMax() - range.getMin(),
                results.stream()
                        .filter(result -> result.warnings().stream().noneMatch(Warning::severe))
                        .count());
    }
}
