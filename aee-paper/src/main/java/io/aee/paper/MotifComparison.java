package io.aee.paper;

import io.aee.core.Method;
import io.aee.core.Result;
import io.aee.motif.SimulatedSequence;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Figure 5 of the paper: the sites that AEE, I-MCMC and MH retrieve, on many simulated sequences instead of one. */
final class MotifComparison implements Experiment {
    private static final int WIDTH = SimulatedSequence.WIDTH;
    private static final int RINGS = 3;
    private static final int PAPER_SITES = 13;

    /** The paper's count comes from one sequence, so it is read as give or take this many sites. */
    private static final int LEEWAY = 2;

    private final int sequences;
    private final int iterations;
    private final Arm aee;
    private final Arm imcmc;
    private final Arm mh;

    /** One run: the true sites, and for each base the probability found that it lies in a site. */
    private record Search(List<Integer> starts, List<Double> coverage, double localAcceptance, double jumpAcceptance) {
        double recall() {
            return starts.stream()
                    .mapToDouble(start -> coverage.subList(start, start + WIDTH).stream()
                            .mapToDouble(p -> p)
                            .sum())
                    .map(bases -> bases > WIDTH / 2.0 ? 1 : 0)
                    .average()
                    .orElse(1);
        }

        double falseBases() {
            return (double) IntStream.range(0, coverage.size())
                    .filter(at -> coverage.get(at) > 0.5)
                    .filter(at -> starts.stream().noneMatch(start -> at >= start && at < start + WIDTH))
                    .count();
        }
    }

    private record Arm(String name, int inPaper, List<Search> searches) {
        Measurements of(ToDoubleFunction<Search> measure) {
            return Measurements.of(searches, measure);
        }

        long frozen() {
            return searches.stream()
                    .filter(search -> search.localAcceptance() == 0)
                    .count();
        }
    }

    MotifComparison(Lab lab) {
        this.sequences = lab.runs(20);
        this.iterations = lab.iterations(2000);
        this.aee = new Arm("AEE", 10, lab.repeat(sequences, seed -> search(lab, Method.AEE, seed)));
        this.imcmc = new Arm("I-MCMC", 7, lab.repeat(sequences, seed -> search(lab, Method.IMCMC, seed)));
        this.mh = new Arm("MH", 6, lab.repeat(sequences, seed -> search(lab, Method.MH, seed)));
    }

    private Search search(Lab lab, Method method, long seed) {
        SimulatedSequence truth = new SimulatedSequence(new SplittableRandom(seed));
        // The energy of some 13 sites varies by several log units, so neighbours overlap only if they are this close.
        double[] temperatures = {1, 1.15, 1.32, 1.52, 1.75};
        Result result = lab.sampler(
                        truth.target(),
                        Lab.settings(method, seed, iterations, temperatures, RINGS)
                                .draws(iterations))
                .run();
        return new Search(
                truth.starts(),
                truth.coverage(result.draws().get(0)),
                result.levels().get(0).localAcceptance(),
                result.levels().get(0).jumpAcceptance());
    }

    @Override
    public String title() {
        return "Motifs";
    }

    @Override
    public String method() {
        return "Each method makes one run of " + Text.count(iterations) + " iterations on each of " + sequences
                + " sequences of 2,000 bases, simulated with the paper's matrices; they hold "
                + aee.of(search -> search.starts().size()).text()
                + " sites. Chains use the paper's proposal, with the prior's mean rate and a pseudocount of 1. They"
                + " start from sites drawn under a flat matrix. (That was decided after seeing that no chain leaves"
                + " a start without sites.) AEE and I-MCMC have temperatures 1, 1.15, 1.32, 1.52 and 1.75, and AEE has 3"
                + " rings. A site is retrieved if its bases' mean probability of lying in a site is above one half;"
                + " recall is the share retrieved.";
    }

    @Override
    public List<Claim> claims() {
        List<Claim> claims = new ArrayList<>();
        for (Arm arm : List.of(aee, imcmc, mh)) {
            claims.add(new Claim(
                    arm.name() + " retrieves " + arm.inPaper() + " of " + PAPER_SITES + " sites",
                    "its recall",
                    arm.of(Search::recall).mean(),
                    (double) (arm.inPaper() - LEEWAY) / PAPER_SITES,
                    (double) (arm.inPaper() + LEEWAY) / PAPER_SITES));
        }
        for (Arm other : List.of(imcmc, mh)) {
            claims.add(Claim.above(
                    "AEE performs better than " + other.name(),
                    "recall of AEE − of " + other.name(),
                    aee.of(Search::recall).minus(other.of(Search::recall)),
                    0));
        }
        claims.add(Claim.about(
                "AEE's jumps are accepted about five times as often as I-MCMC's",
                "jump acceptance of AEE / of I-MCMC",
                aee.of(Search::jumpAcceptance).over(imcmc.of(Search::jumpAcceptance)),
                5));
        return claims;
    }

    @Override
    public void illustrate(Page page) {
        List<Arm> arms = List.of(aee, imcmc, mh);
        page.paragraph("Read the recall together with how seldom the chains move. After its warm-up the cold level"
                + " accepted not one of the paper's proposals on "
                + arms.stream()
                        .map(arm -> arm.frozen() + " sequences with " + arm.name())
                        .collect(Collectors.joining(", "))
                + ". Recall there is mostly that of the starting draw, which all three methods share; and a jump"
                + " between levels that hold the same state counts as accepted.");
        page.figure(
                "The first sequence.",
                1,
                arms.stream().map(MotifComparison::alongSequence).toList());
        Plot recall =
                new Plot("", Axis.of("sequence").whole(), Axis.of("recall").range(-0.05, 1.05));
        Table table = new Table(
                "Method",
                "Recall",
                "Bases wrongly above one half",
                "Cold level's steps that moved",
                "Its jump acceptance");
        for (int style = 0; style < arms.size(); style++) {
            Arm arm = arms.get(style);
            double shift = 0.2 * (style - 1);
            double[] x = IntStream.rangeClosed(1, sequences)
                    .mapToDouble(i -> i + shift)
                    .toArray();
            double[] y = arm.searches().stream().mapToDouble(Search::recall).toArray();
            recall.add(Mark.points(x, y).colour(style).shape(style).size(4).label(arm.name()));
            table.row(
                    arm.name(),
                    arm.of(Search::recall).text(),
                    arm.of(Search::falseBases).text(),
                    arm.of(Search::localAcceptance).text(),
                    arm.of(Search::jumpAcceptance).text());
        }
        page.figure("Recall on every sequence.", 1, List.of(recall)).table(table);
    }

    private static Plot alongSequence(Arm arm) {
        Search first = arm.searches().get(0);
        double[] middles = first.starts().stream()
                .mapToDouble(start -> start + (WIDTH + 1) / 2.0)
                .toArray();
        double[] tall = Arrays.stream(middles).map(middle -> 1.1).toArray();
        double[] bases = IntStream.rangeClosed(1, first.coverage().size())
                .asDoubleStream()
                .toArray();
        return new Plot(arm.name(), Axis.of("base"), Axis.of("probability").range(0, 1.1))
                .height(150)
                .add(Mark.bars(middles, tall, WIDTH)
                        .colour(Mark.GREY)
                        .opacity(0.5)
                        .label("true site"))
                .add(Mark.line(
                                bases,
                                first.coverage().stream().mapToDouble(p -> p).toArray())
                        .label("probability of lying in a site"));
    }
}
