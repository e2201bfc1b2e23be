package io.aee.core.internal.summary;

import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each mode its draws, and gathers those that are relabellings of each other into one. */
final class ModeAnswers<S> {
    private final Target<S> target;
    private final RandomGenerator random;
    private final Modes<S> modes;
    private final List<KeptDraws> draws;
    private final List<ParameterSummary> parameters;
    private final ModeSummary[] all;
    private final List<Result.Mode> distinct = new ArrayList<>();

    ModeAnswers(
            Target<S> target,
            @Nullable Atlas<S> atlas,
            Modes<S> modes,
            List<KeptDraws> draws,
            List<ParameterSummary> parameters,
            RandomGenerator random) {
        this.random = random;
        this.target = target;
        this.modes = modes;
        this.draws = draws;
        this.parameters = parameters;
        this.all = new ModeSummary[modes.listed().size()];
        if (atlas != null) {
            Map<Integer, List<Modes.Listed>> classes = modes.listed().stream()
                    .collect(Collectors.groupingBy(Modes.Listed::relabelOf, LinkedHashMap::new, Collectors.toList()));
            classes.values().forEach(alike -> add(atlas, alike));
            distinct.sort(Comparator.comparingDouble(mode -> -mode.weight().value()));
        }
    }

    List<Result.Mode> all() {
        return List.of(all);
    }

    List<Result.Mode> distinct() {
        return List.copyOf(distinct);
    }

    private void add(Atlas<S> atlas, List<Modes.Listed> alike) {
        Relabelling<S> relabelling = new Relabelling<>(
                target, atlas, alike.stream().map(Modes.Listed::index).collect(Collectors.toSet()));
        int shown = modes.placeOf(relabelling.shown());
        for (Modes.Listed mode : alike) {
            int place = modes.placeOf(mode.index());
            all[place] = new ModeSummary(
                    mode.location(),
                    mode.weight(),
                    mode.weightByReplicate(),
                    mode.foundBy(),
                    alike.size(),
                    shown,
                    drawsOf(draws, place, parameters, mode));
        }
        distinct.add(alike.size() == 1 ? all[shown] : together(all[shown], alike, relabelling));
    }

    /** Static, so that a result does not keep its target alive. */
    private static ModeDraws drawsOf(
            List<KeptDraws> draws, int place, List<ParameterSummary> parameters, Modes.Listed mode) {
        return new ModeDraws(
                () -> draws.stream().map(own -> own.rowsOf(place)).toList(),
                parameters,
                mode.location(),
                mode.misplaced());
    }

    /** Relabellings have been given the mean of their weights, so their sum is a multiple of any one. */
    private ModeSummary together(ModeSummary shown, List<Modes.Listed> alike, Relabelling<S> relabelling) {
        int count = alike.size();
        Estimate each = shown.weight();
        List<double[][]> rows =
                draws.stream().map(own -> relabelled(own, relabelling)).toList();
        return new ModeSummary(
                shown.location(),
                new Estimate(
                        Math.min(1, count * each.value()),
                        Math.min(1, count * each.low()),
                        Math.min(1, count * each.high())),
                shown.weightByReplicate().stream()
                        .map(weight -> Math.min(1, count * weight))
                        .toList(),
                alike.stream().mapToInt(Modes.Listed::foundBy).min().orElseThrow(),
                count,
                shown.relabelOf(),
                new ModeDraws(
                        () -> rows.stream().map(ModeAnswers::copy).toList(),
                        parameters,
                        shown.location(),
                        alike.stream().mapToDouble(Modes.Listed::misplaced).sum() / count));
    }

    /** Derived quantities need not merely change places, so the target is asked for them again. */
    private double[][] relabelled(KeptDraws own, Relabelling<S> relabelling) {
        List<S> states = own.sampledStates(target.stateType());
        return IntStream.range(0, own.size())
                .filter(draw -> own.mode(draw) >= 0)
                .boxed()
                .flatMap(draw ->
                        relabelling.apply(modes.listed().get(own.mode(draw)).index(), states.get(draw)).stream())
                .filter(target::allows)
                .map(state -> target.values(state, random).clone())
                .toArray(double[][]::new);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
