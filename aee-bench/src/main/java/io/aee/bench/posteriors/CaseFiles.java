package io.aee.bench.posteriors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aee.api.BadInputException;
import io.aee.bench.Samplers;
import io.aee.core.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Reads one-file models, and their answers from the {@code answers.json} beside them. Two cases are built in. */
final class CaseFiles {
    /** From E x = (4.478, 4.905) and E x² = (25.605, 33.920). */
    private static final Map<String, Case.Truth> KZW20 =
            Map.of("x.1", new Case.Truth(4.478, 2.3564), "x.2", new Case.Truth(4.905, 3.1402));

    private CaseFiles() {}

    /** Returns the case that a row such as {@code Ring=1e6} names, with that budget. */
    static Case read(Path folder, String row) {
        String name = row.replaceFirst("=.*", "");
        if (name.matches("parabolas(:.*)?")) {
            return Parabolas.toCase(name, budget(row));
        }
        if (name.equals("kzw20")) {
            return new Case(name, Samplers.target(name), budget(row), KZW20, 0, result -> true, result -> Double.NaN);
        }
        JsonNode answer = answers(folder).path(name);
        if (answer.isMissingNode()) {
            throw new BadInputException(
                    "a case is NAME or NAME=EVALUATIONS, with kzw20, parabolas or a name from answers.json, unlike "
                            + row);
        }
        List<String> arguments = new ArrayList<>(
                List.of(folder.resolve(answer.get("file").asText()).toString()));
        for (JsonNode argument : answer.get("args")) {
            boolean dataFile = arguments.get(arguments.size() - 1).equals("--data");
            arguments.add(dataFile ? folder.resolve(argument.asText()).toString() : argument.asText());
        }
        Map<String, Case.Truth> truths = new LinkedHashMap<>();
        answer.get("means")
                .properties()
                .forEach(mean -> truths.put(
                        mean.getKey(),
                        new Case.Truth(
                                mean.getValue().get(0).asDouble(),
                                mean.getValue().get(1).asDouble())));
        return new Case(
                name,
                Samplers.target(arguments.toArray(String[]::new)),
                budget(row),
                truths,
                answer.get("log_z").asDouble(),
                result -> true,
                result -> basinError(answer, result));
    }

    private static long budget(String row) {
        return !row.contains("=") ? 0 : (long) Double.parseDouble(row.substring(row.indexOf('=') + 1));
    }

    private static JsonNode answers(Path folder) {
        try {
            return new ObjectMapper().readTree(folder.resolve("answers.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A member {@code NAME_basins} lists ranges of the first quantity whose name starts so, each with its mass. Returns
     * the worst error of those masses, by the draws or by the listed modes; without such a member, the weight of all
     * modes but the heaviest.
     */
    private static double basinError(JsonNode answer, Result result) {
        for (Map.Entry<String, JsonNode> member : answer.properties()) {
            if (member.getKey().endsWith("_basins")) {
                String prefix = member.getKey().substring(0, member.getKey().indexOf('_'));
                int quantity = IntStream.range(0, result.parameters().size())
                        .filter(i -> result.parameters().get(i).name().startsWith(prefix))
                        .findFirst()
                        .orElseThrow();
                double worst = 0;
                for (JsonNode basin : member.getValue()) {
                    DoublePredicate inside = value -> value >= basin.get(0).asDouble()
                            && value <= basin.get(1).asDouble();
                    double byDraws = result.draws().stream()
                            .flatMapToDouble(draws -> IntStream.range(0, draws.size())
                                    .mapToDouble(i -> inside.test(draws.value(i, quantity)) ? 1 : 0))
                            .average()
                            .orElse(Double.NaN);
                    double byModes = result.modes().stream()
                            .filter(mode -> inside.test(mode.location().get(quantity)))
                            .mapToDouble(mode -> mode.weight().value())
                            .sum();
                    worst = Math.max(
                            worst,
                            Math.max(
                                    Math.abs(byDraws - basin.get(2).asDouble()),
                                    Math.abs(byModes - basin.get(2).asDouble())));
                }
                return worst;
            }
        }
        return result.modes().stream()
                .skip(1)
                .mapToDouble(mode -> mode.weight().value())
                .sum();
    }
}
