package io.aee.bench.gradients;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Processes;
import io.aee.bench.Samplers;
import io.aee.core.AeeModule;
import io.aee.core.Method;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.kernels.Nuts;
import java.nio.file.Path;
import java.util.List;

/**
 * NUTS beside Stan's on the radon model with varying intercepts. Both run four chains, and are scored by the least bulk
 * effective sample size for each gradient after the warm-up, over all their draws.
 */
final class BesideStan {
    private static final int DRAWS = 4000;

    private BesideStan() {}

    /** Takes the one-file model, whose sufficient statistics Stan is given too. */
    static void print(Path radon, int seeds) {
        MarkdownTable table = MarkdownTable.start(
                "NUTS beside Stan",
                "The least bulk ESS for every 1,000 gradients after the warm-up.",
                "seed",
                "Stan",
                "`--kernel nuts --method mh`",
                "ratio");
        List<String> stan = Processes.run(List.of(
                        "Rscript",
                        Processes.inRepository("aee-bench/peers/radon.R").toString(),
                        radon.toString(),
                        String.valueOf(seeds),
                        String.valueOf(DRAWS)))
                .output()
                .lines()
                .toList();
        for (int seed = 1; seed <= seeds; seed++) {
            Settings.Builder settings = Settings.builder()
                    .seed(seed)
                    .method(Method.MH)
                    .iterations(DRAWS * 5L / 4)
                    .draws(2 * DRAWS);
            Result result = Samplers.of(
                            Samplers.target(radon.toString()),
                            settings,
                            binder -> binder.bind(AeeModule.KERNEL).to(Nuts.class))
                    .run();
            double least = result.parameters().stream()
                    .mapToDouble(Result.Parameter::essBulk)
                    .min()
                    .orElseThrow();
            double own = 1000 * least / result.levels().get(0).evaluations();
            double theirs = 1000 * Double.parseDouble(stan.get(stan.size() - 1 - seeds + seed));
            table.row(seed, theirs, own, own / theirs);
        }
    }
}
