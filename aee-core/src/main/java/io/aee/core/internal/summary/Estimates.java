package io.aee.core.internal.summary;

import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Rounding;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Thermodynamics;
import io.aee.core.internal.recorders.LevelRecorder;
import io.aee.core.internal.recorders.ReplicateRecorder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The estimates that a run's recorders support, with the warnings that they give rise to. */
public record Estimates(
        List<Result.Parameter> parameters,
        Optional<Estimate> logEvidence,
        Optional<Estimate> logEvidenceUnderUniformPrior,
        List<Result.Mode> modes,
        List<Result.Mode> distinctModes,
        int masslessPeaks,
        List<Result.Level> levels,
        List<Result.Draws> draws,
        Supplier<Optional<Thermodynamics>> thermodynamics,
        Map<String, Object> checks,
        List<Warning> warnings) {
    /** The verdict's limits on R-hat and on the effective sample sizes, under their names in {@code summary.json}. */
    public static final Map<String, Double> LIMITS =
            Map.of("rhat", Verdict.HIGHEST_RHAT, "ess", Verdict.FEWEST_EFFECTIVE_DRAWS);

    /** With fewer draws from each replicate, no diagnostic means anything. */
    private static final int FEWEST_DRAWS = 10;

    /** Summarises the recorders, of which each replicate's was asked to keep {@code kept} draws. Their simulated
     * quantities come from {@code random}. */
    public static <S> Estimates of(
            Target<S> target,
            List<ReplicateRecorder<S>> replicates,
            List<LevelRecorder> recorders,
            @Nullable Atlas<S> atlas,
            int kept,
            boolean wideReference,
            RandomGenerator random) {
        List<Result.Level> levels =
                recorders.stream().map(LevelRecorder::summary).toList();
        Evidence evidence = new Evidence(replicates, atlas, recorders, levels);
        double unseenMass = (atlas == null ? 0 : atlas.unseenMass()) + evidence.tail.unseenMass();
        Modes<S> modes = new Modes<>(target, replicates, atlas, unseenMass);
        List<KeptDraws> draws = IntStream.range(0, replicates.size())
                .mapToObj(replicate -> {
                    Atlas<S> own = atlas == null ? null : atlas.forReplicate(replicate);
                    return new KeptDraws(
                            replicates.get(replicate).draws(),
                            target,
                            state -> own == null ? -1 : modes.placeOf(own.modeOf(state)),
                            random);
                })
                .toList();
        Means means = new Means(target, replicates, unseenMass);
        List<String> names = target.names();
        List<ParameterSummary> parameters = IntStream.range(0, names.size())
                .mapToObj(i -> {
                    Means.Mean mean = means.of(i);
                    double[][] chains = draws.stream().map(own -> own.column(i)).toArray(double[][]::new);
                    return ParameterSummary.of(
                            names.get(i),
                            target.period(i),
                            mean,
                            chains,
                            Probabilities.of(replicates, i, mean, chains));
                })
                .toList();
        Verdict verdict = new Verdict();
        // A thin ladder to a reference that aee chose is no fault of the run: there is then just no evidence.
        boolean offered = evidence.byMixture.isPresent()
                || !evidence.thinLadder
                || target.reference().isPresent();
        boolean enough = draws.get(0).size() >= FEWEST_DRAWS;
        if (enough) {
            verdict.checkParameters(target, parameters, draws, kept);
            Rounding.inDraws(
                            target,
                            replicates.stream()
                                    .flatMap(own -> own.draws().items().stream())
                                    .toList(),
                            parameters.stream()
                                    .mapToDouble(ParameterSummary::sd)
                                    .toArray())
                    .ifPresent(name -> verdict.warnings().add(Rounding.warning(name)));
            verdict.checkModes(modes.listed(), replicates.size(), atlas == null ? 0 : atlas.unseenMass());
            verdict.checkLevels(levels, atlas != null);
            if (offered) {
                verdict.checkEvidence(evidence);
            }
            if (atlas != null) {
                verdict.checkHalves(parameters, p -> means.halvesDiffer(names.indexOf(p.name())), evidence);
            }
        } else {
            verdict.warnings()
                    .add(new Warning(
                            "too-few-draws",
                            "There are next to no draws after warm-up. Give the run more --evaluations or more time.",
                            true));
        }
        Optional<Estimate> logEvidence = enough && offered ? evidence.best(unseenMass) : Optional.empty();
        ModeAnswers<S> answers = new ModeAnswers<>(target, atlas, modes, draws, parameters, random);
        return new Estimates(
                List.copyOf(parameters),
                logEvidence,
                target.flatPriorLogVolume().stream()
                        .boxed()
                        .findFirst()
                        .flatMap(volume -> logEvidence.map(integral -> integral.plus(-volume))),
                answers.all(),
                answers.distinct(),
                modes.massless(),
                levels,
                List.copyOf(draws),
                // Energies against a reference that aee chose describe that choice as much as the target.
                enough && !wideReference
                        ? Ensembles.later(target, replicates.get(0).draws().items(), levels, evidence)
                        : Optional::empty,
                evidence.checks(),
                List.copyOf(verdict.warnings()));
    }

    /** Returns the widest half-interval of a mean, in standard deviations. */
    public double precision() {
        return parameters.stream()
                .mapToDouble(p -> p.sd() == 0 ? 0 : p.mean().halfWidth() / p.sd())
                .max()
                .orElse(0);
    }
}
