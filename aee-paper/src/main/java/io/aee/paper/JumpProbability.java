package io.aee.paper;

import io.aee.core.Estimate;
import io.aee.core.Method;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.report.Text;
import io.aee.report.page.Axis;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Figure 4(b) of the paper: AEE's error against the jump probability ε. */
final class JumpProbability implements Experiment {
    private static final ToyMixture MIXTURE = ToyMixture.LINE;
    private static final int RINGS = 5;
    private static final List<String> PROBABILITIES =
            List.of("0", "0.001", "0.01", "0.1", "0.3", "0.5", "0.7", "0.9", "1");

    /** The ends are compared with these, named in advance: the lowest point of a noisy curve is too low. */
    private static final List<String> MIDDLE = List.of("0.01", "0.1", "0.3", "0.5");

    private final int runs;
    private final int iterations;
    private final List<List<Errors>> errors;

    private record Errors(double ofMean, double ofVariance) {}

    JumpProbability(Lab lab) {
        this.runs = lab.runs(100);
        this.iterations = lab.iterations(200_000);
        this.errors = PROBABILITIES.stream()
                .map(probability -> lab.repeat(runs, seed -> measure(lab, seed, Double.parseDouble(probability))))
                .toList();
    }

    private Errors measure(Lab lab, long seed, double probability) {
        Settings.Builder settings = Lab.settings(Method.AEE, seed, iterations, ToyMixture.fiveTemperatures(), RINGS);
        Result result =
                lab.sampler(MIXTURE, settings.jumpProbability(probability)).run();
        return new Errors(
                MIXTURE.error(result),
                Math.abs(result.parameter(ToyMixture.VARIANCE).mean().value() - 1));
    }

    /** Returns each seed's error, averaged over some values of ε. */
    private Measurements at(List<String> probabilities, ToDoubleFunction<Errors> kind) {
        return new Measurements(IntStream.range(0, runs)
                .mapToDouble(run -> probabilities.stream()
                        .map(probability ->
                                errors.get(PROBABILITIES.indexOf(probability)).get(run))
                        .mapToDouble(kind)
                        .average()
                        .orElseThrow())
                .toArray());
    }

    @Override
    public String title() {
        return "Jump probability";
    }

    @Override
    public String method() {
        return "The target and ladder are those of the first experiment, on the line. AEE makes " + runs + " runs of "
                + Text.count(iterations) + " iterations for each ε. The middle of the curve is the mean over ε = "
                + String.join(", ", MIDDLE) + ". The paper puts the rise at large ε down to poor exploration of each"
                + " mode, so the error of the variance within a mode is measured too.";
    }

    @Override
    public List<Claim> claims() {
        return List.of(
                rises("The error is U-shaped: it rises as ε goes to 0", "error", "0", Errors::ofMean),
                rises("The error is U-shaped: it rises as ε goes to 1", "error", "1", Errors::ofMean),
                rises("A large ε explores each mode less well", "error of the variance", "1", Errors::ofVariance));
    }

    private Claim rises(String statement, String quantity, String end, ToDoubleFunction<Errors> kind) {
        Estimate ratio = at(List.of(end), kind).over(at(MIDDLE, kind));
        return Claim.above(statement, quantity + " at ε = " + end + " / in the middle", ratio, 1);
    }

    @Override
    public void illustrate(Page page) {
        page.figure(
                "The mean error of the runs, with its 95% interval. The values of ε are not evenly spaced.",
                2,
                List.of(
                        plot("Error of the mean", Errors::ofMean),
                        plot("Error of the variance within a mode", Errors::ofVariance)));
        Table table = new Table("ε", "Error of the mean", "Error of the variance");
        for (String probability : PROBABILITIES) {
            List<String> alone = List.of(probability);
            table.row(
                    probability,
                    at(alone, Errors::ofMean).text(),
                    at(alone, Errors::ofVariance).text());
        }
        page.table(table);
    }

    private Plot plot(String title, ToDoubleFunction<Errors> kind) {
        Plot plot =
                new Plot(title, Axis.named("ε", PROBABILITIES), Axis.of("error").log()).height(280);
        double[] x =
                IntStream.rangeClosed(1, PROBABILITIES.size()).asDoubleStream().toArray();
        Curve.add(
                plot,
                x,
                PROBABILITIES.stream().map(each -> at(List.of(each), kind)).toList(),
                0,
                "AEE");
        return plot;
    }
}
