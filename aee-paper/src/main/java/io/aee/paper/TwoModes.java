package io.aee.paper;

import io.aee.core.Method;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.report.Text;
import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figures 1 and 2 of the paper: a random walk, EE and AEE on the line and in the plane. */
final class TwoModes implements Experiment {
    private static final int RINGS = 5;
    private static final int BINS = 125;
    private static final int DRAWS = 10_000;
    private static final int POINTS = 1000;

    /** Plots reach this many standard deviations beyond a mode. */
    private static final int MARGIN = 5;

    private final int runs;
    private final int iterations;
    private final long seed;
    private final List<Arm> line;
    private final List<Arm> plane;

    /** One method's runs on one mixture, with the draws of the first. */
    private record Arm(ToyMixture mixture, String name, Measurements weight, Measurements error, Result.Draws draws) {
        double[] coordinate(int index, int count) {
            return IntStream.range(0, count)
                    .mapToDouble(i -> draws.value((int) ((long) i * draws.size() / count), index))
                    .toArray();
        }
    }

    TwoModes(Lab lab) {
        this.runs = lab.runs(20);
        this.iterations = lab.iterations(100_000);
        this.seed = lab.seed();
        this.line = arms(lab, ToyMixture.LINE);
        this.plane = arms(lab, ToyMixture.PLANE);
    }

    private List<Arm> arms(Lab lab, ToyMixture mixture) {
        List<Arm> arms = new ArrayList<>();
        for (Method method : List.of(Method.MH, Method.EE, Method.AEE)) {
            List<Result> results = lab.repeat(runs, own -> {
                Settings.Builder settings = Lab.settings(method, own, iterations, ToyMixture.fiveTemperatures(), RINGS);
                return lab.sampler(mixture, settings.draws(DRAWS)).run();
            });
            arms.add(new Arm(
                    mixture,
                    method == Method.MH ? "Random walk" : method.name(),
                    Measurements.of(
                            results,
                            result -> result.parameter(ToyMixture.WEIGHT).mean().value()),
                    Measurements.of(results, mixture::error),
                    results.get(0).draws().get(0)));
        }
        return arms;
    }

    @Override
    public String title() {
        return "Two modes";
    }

    @Override
    public String method() {
        return "The targets are " + ToyMixture.LINE.description() + ", and " + ToyMixture.PLANE.description()
                + ". Each method makes " + runs + " runs of " + Text.count(iterations)
                + " iterations. EE and AEE have temperatures 1, 3, 9, 27 and 81, and 5 rings. EE's are evenly spaced"
                + " over the energies of a short pilot at each level.";
    }

    @Override
    public List<Claim> claims() {
        List<Claim> claims = new ArrayList<>();
        for (List<Arm> arms : List.of(line, plane)) {
            Arm walk = arms.get(0);
            String place = "In " + walk.mixture().dimension() + "-D, ";
            claims.add(Claim.atMost(
                    place + "the random walk never explores one mode",
                    "its share of draws there",
                    walk.weight().mean(),
                    0));
            for (Arm arm : arms.subList(1, arms.size())) {
                claims.add(Claim.above(
                        place + arm.name() + " is far more efficient",
                        "error of the random walk / of " + arm.name(),
                        walk.error().over(arm.error()),
                        5));
            }
        }
        return claims;
    }

    @Override
    public void illustrate(Page page) {
        page.figure(
                "The first run of each method on the line.",
                3,
                line.stream().map(TwoModes::histogram).toList());
        SplittableRandom random = new SplittableRandom(seed);
        double[] modes = random.doubles(POINTS)
                .map(u -> Math.copySign(ToyMixture.PLANE.centre(), u - 0.5))
                .toArray();
        Supplier<double[]> exact = () ->
                Arrays.stream(modes).map(mode -> mode + random.nextGaussian()).toArray();
        List<Plot> scatters = new ArrayList<>(List.of(scatter("Exact draws", exact.get(), exact.get())));
        plane.forEach(arm -> scatters.add(scatter(arm.name(), arm.coordinate(0, POINTS), arm.coordinate(1, POINTS))));
        page.figure(Text.count(POINTS) + " draws from the first run of each method in the plane.", 4, scatters);
        Table table = new Table("Method", "Dimensions", "Weight of the other mode (truth 0.5)", "Error");
        Stream.concat(line.stream(), plane.stream())
                .forEach(arm -> table.row(
                        arm.name(),
                        String.valueOf(arm.mixture().dimension()),
                        arm.weight().text(),
                        arm.error().text()));
        page.table(table);
    }

    private static Plot histogram(Arm arm) {
        double reach = arm.mixture().centre() + MARGIN;
        double[] x = IntStream.rangeClosed(-2 * BINS, 2 * BINS)
                .mapToDouble(i -> reach * i / (2 * BINS))
                .toArray();
        double[] shares = Arrays.stream(x)
                .map(at -> Math.exp(arm.mixture().logDensity(new double[] {at})) * 2 * reach / BINS)
                .toArray();
        double room = 2.2 * Arrays.stream(shares).max().orElseThrow();
        return new Plot(arm.name(), Axis.of("x"), Axis.height().range(0, room))
                .add(Mark.histogram(arm.coordinate(0, arm.draws().size()), -reach, reach, BINS)
                        .label("draws"))
                .add(Mark.line(x, shares).colour(Mark.INK).size(1).label("target"));
    }

    private static Plot scatter(String title, double[] x, double[] y) {
        double reach = ToyMixture.PLANE.centre() + MARGIN;
        return new Plot(
                        title,
                        Axis.of("x.1").range(-reach, reach),
                        Axis.of("x.2").range(-reach, reach))
                .add(Mark.points(x, y).size(1.5).opacity(0.35));
    }
}
