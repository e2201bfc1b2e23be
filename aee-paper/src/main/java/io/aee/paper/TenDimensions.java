package io.aee.paper;

import com.google.inject.Module;
import io.aee.api.RingStrategy;
import io.aee.core.AeeModule;
import io.aee.core.Method;
import io.aee.core.Run;
import io.aee.core.Settings;
import io.aee.report.Text;
import io.aee.report.page.Axis;
import io.aee.report.page.Page;
import io.aee.report.page.Plot;
import io.aee.report.page.Table;
import io.aee.rings.FixedRings;
import io.aee.rings.QuantileRings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figure 3 of the paper: the error over time in ten dimensions, of AEE and of EE with three sets of fixed rings. */
final class TenDimensions implements Experiment {
    private static final ToyMixture MIXTURE = ToyMixture.TEN_DIMENSIONS;
    private static final int RINGS = 50;
    private static final int READINGS = 20;

    /** Enough to tune the step size, and short enough for the curves to show their start. */
    private static final double WARM_UP = 0.01;

    private final int runs;
    private final int iterations;
    private final Arms asPublished;
    private final Arms burntIn;

    private record Arms(Arm adaptive, Arm unreachable, Arm middling, Arm piloted) {}

    private record Trajectory(List<Double> errors, double jumpAcceptance) {}

    private record Arm(String name, int style, List<Trajectory> trajectories) {
        Measurements errorAt(int reading) {
            return Measurements.of(trajectories, run -> run.errors().get(reading - 1));
        }

        Measurements error() {
            return errorAt(READINGS);
        }

        Measurements acceptance() {
            return Measurements.of(trajectories, Trajectory::jumpAcceptance);
        }
    }

    TenDimensions(Lab lab) {
        this.runs = lab.runs(10);
        this.iterations = lab.iterations(200_000);
        this.asPublished = arms(lab, binder -> {});
        this.burntIn = arms(lab, binder -> binder.bind(AeeModule.KERNEL).to(BurntInWalk.class));
    }

    private Arms arms(Lab lab, Module kernel) {
        return new Arms(
                new Arm("AEE", 0, trajectories(lab, kernel, Method.AEE, new QuantileRings())),
                // These span the energies of the whole ladder, of which the level at T = 9 sees only the upper part.
                new Arm("EE, unreachable rings", 1, trajectories(lab, kernel, Method.EE, belowPeak(10, 10))),
                // These span the energies that both hot levels visit, so that every ring fills.
                new Arm("EE, middling rings", 2, trajectories(lab, kernel, Method.EE, belowPeak(60, 1))),
                new Arm("EE, rings from a pilot", 3, trajectories(lab, kernel, Method.EE, new FixedRings())));
    }

    private static RingStrategy belowPeak(double first, double step) {
        return Lab.fixedRings(IntStream.range(0, RINGS - 1).mapToDouble(i -> MIXTURE.peak() - first - i * step));
    }

    private List<Trajectory> trajectories(Lab lab, Module kernel, Method method, RingStrategy rings) {
        return lab.repeat(runs, seed -> {
            // The whole history is kept: thinning could empty a fixed ring that is seldom visited.
            Settings.Builder settings = Lab.settings(method, seed, iterations, new double[] {1, 9, 60}, RINGS)
                    .warmUp(WARM_UP)
                    .historyCap(2 * iterations);
            try (Run run =
                    lab.sampler(MIXTURE, settings, Lab.using(rings), kernel).start()) {
                List<Double> errors = new ArrayList<>();
                while (errors.size() < READINGS) {
                    if (run.progress() >= (errors.size() + 1.0) / READINGS || !run.advance()) {
                        errors.add(MIXTURE.error(run.result()));
                    }
                }
                return new Trajectory(errors, run.result().levels().get(0).jumpAcceptance());
            }
        });
    }

    @Override
    public String title() {
        return "Ten dimensions";
    }

    @Override
    public String method() {
        return "The target is " + MIXTURE.description() + "; the paper has a different one for each comparison."
                + " Each method makes " + runs + " runs of " + Text.count(iterations)
                + " iterations, with temperatures 1, 9 and 60, and 50 rings. The unreachable bounds lie 10, 20, … 490"
                + " log units below the peak, and the middling ones 60, 61, … 108 below it. The paper does not give"
                + " its own, and the ratio of acceptance depends on them, so EE also runs with rings evenly spaced"
                + " over a short pilot at each level.";
    }

    @Override
    public List<Claim> claims() {
        return claims(asPublished);
    }

    private static List<Claim> claims(Arms arms) {
        Arm adaptive = arms.adaptive();
        Arm unreachable = arms.unreachable();
        Arm middling = arms.middling();
        return List.of(
                Claim.atMost(
                        "With unreachable rings EE never jumps",
                        "its jump acceptance",
                        unreachable.acceptance().mean(),
                        0),
                Claim.above(
                        "AEE escapes the mode in which that EE is trapped",
                        "error of that EE / of AEE",
                        unreachable.error().over(adaptive.error()),
                        2),
                Claim.above(
                        "AEE's error falls as the run goes on",
                        "error after a tenth of the run / at its end",
                        adaptive.errorAt(READINGS / 10).over(adaptive.error()),
                        1),
                Claim.above(
                        "AEE converges faster than EE with middling rings",
                        "error of that EE / of AEE",
                        middling.error().over(adaptive.error()),
                        1),
                Claim.about(
                        "AEE's jumps are accepted about ten times as often as that EE's",
                        "jump acceptance of AEE / of that EE",
                        adaptive.acceptance().over(middling.acceptance()),
                        10));
    }

    @Override
    public void illustrate(Page page) {
        show(asPublished, page);
        page.heading("With a burn-in");
        page.paragraph("As published, a history holds every state since the start. A hot level's first states lie in"
                + " the starting mode and are far likelier than any that it finds later, so they keep drawing the"
                + " colder levels back. Below, each level first takes " + Text.count(BurntInWalk.BURN_IN)
                + " steps that enter no history. These runs were added after the results above had been seen, and"
                + " are not in the count at the top.");
        page.table(Claim.table(claims(burntIn)));
        show(burntIn, page);
    }

    private void show(Arms arms, Page page) {
        List<Arm> fixed = List.of(arms.unreachable(), arms.middling(), arms.piloted());
        List<Plot> plots = fixed.stream().map(arm -> plot(arm, arms.adaptive())).toList();
        page.figure("The mean error of the runs, with its 95% interval. A chain that never crosses has 30.", 3, plots);
        Table table = new Table("Method", "Error at the end", "Jump acceptance of the cold level");
        for (Arm arm : Stream.concat(Stream.of(arms.adaptive()), fixed.stream()).toList()) {
            table.row(arm.name(), arm.error().text(), arm.acceptance().text());
        }
        page.table(table);
    }

    private Plot plot(Arm fixed, Arm adaptive) {
        double trapped = MIXTURE.centre() * MIXTURE.dimension();
        Plot plot =
                new Plot(fixed.name(), Axis.of("iteration"), Axis.of("error").range(0, 1.05 * trapped));
        double[] x = IntStream.rangeClosed(1, READINGS)
                .mapToDouble(i -> (double) i * iterations / READINGS)
                .toArray();
        for (Arm arm : List.of(fixed, adaptive)) {
            Curve.add(
                    plot,
                    x,
                    IntStream.rangeClosed(1, READINGS).mapToObj(arm::errorAt).toList(),
                    arm.style(),
                    arm.name());
        }
        return plot;
    }
}
