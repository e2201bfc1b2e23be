package io.aee.bench;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the other benchmarks with the arguments that give the engine's figures. */
@Command(
        name = "engine",
        mixinStandardHelpOptions = true,
        description = "All the engine's figures: default runs, the search, the docs' tables of accuracy, and CPU time.")
final class EngineBench implements Callable<Integer> {
    private static final String CASES = "posteriors --cases={cases} --random=0 --seeds={10} --divisors=";

    /** The real posteriors that are also run at a tenth of their budgets. */
    private static final String NINE =
            "RvSparse=2.5e6,EightSchools=1e6,EightSchoolsPrior=1e6,Mrna=2e5,Spike=1e6,Ring=1e6,"
                    + "Ridge=1e6,Rosenbrock10=5e6,Rosenbrock20=1e7";

    private enum Part {
        DEFAULTS,
        SEARCH,
        PLANETS,
        CURVED,
        POSTERIORS,
        BASELINES,
        RANDOM,
        DECLARED,
        TARGETS,
        RINGS,
        GRADIENTS,
        DISCRETE,
        CPU,
        THREADS
    }

    @Option(
            names = "--cases",
            required = true,
            paramLabel = "DIR",
            description = "A folder of one-file models, with their answers.json.")
    Path cases = Path.of("");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Some of ${COMPLETION-CANDIDATES}, in either case.")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(
            names = "--scale",
            paramLabel = "SHARE",
            description =
                    "Multiplies the numbers of seeds and of random targets, leaving at least one. Default: ${DEFAULT-VALUE}.")
    double scale = 1;

    @Option(
            names = "--earlier",
            paramLabel = "LAUNCHER",
            description = "The aee of an earlier release, which the part cpu needs.")
    @Nullable
    Path earlier;

    @Option(names = "--list", description = "Print the commands, and run none.")
    boolean list;

    @Override
    public Integer call() {
        if (earlier == null && parts.contains(Part.CPU)) {
            System.err.println("The part cpu is left out, since it needs --earlier.");
        }
        int status = 0;
        for (List<String> command : commands()) {
            System.out.println((list ? "" : "\n    ") + "aee-bench/run " + String.join(" ", command));
            if (!list) {
                status = Math.max(status, Bench.parser().execute(command.toArray(String[]::new)));
            }
        }
        return status;
    }

    /** Returns the arguments of each benchmark to run. */
    List<List<String>> commands() {
        return EnumSet.copyOf(parts).stream()
                .filter(part -> part != Part.CPU || earlier != null)
                .flatMap(part -> templates(part).stream())
                .map(template ->
                        Stream.of(template.split(" ", -1)).map(this::filledIn).toList())
                .toList();
    }

    /** Returns a part's commands. In braces stand the folder of cases, the earlier launcher, and the counts to scale. */
    private static List<String> templates(Part part) {
        return switch (part) {
            case DEFAULTS -> List.of(CASES + "1 --rows=Coin,kzw20,Gauss10,LogGamma10,Mrna,EightSchools,RvSparse");
            case SEARCH ->
                Stream.concat(
                                Stream.of(CASES + "1 --rows=Islands"),
                                Stream.of(4, 6, 12)
                                        .map(distance ->
                                                "posteriors --random={100} --evaluations=0 --divisors=1 --distance="
                                                        + distance))
                        .toList();
            case PLANETS ->
                Stream.concat(
                                Stream.of(CASES + "1 --each --rows=Planets2Set1=1e6,Planets2Set3=1e6"),
                                Stream.of(1, 3)
                                        .map(set ->
                                                "agreement --seeds={3} -- {cases}/Planets.java --set=planets=3 --data={cases}/../data/eprv/eprv-"
                                                        + set + ".csv"))
                        .toList();
            case CURVED ->
                List.of(CASES + "1 --rows="
                        + Stream.of(
                                        "0.05:3:-30:30",
                                        "0.02:3:-30:45",
                                        "0.2:3:-60:100",
                                        "0.05:1.5:-100:50",
                                        "0.1:6:-30:40",
                                        "0.03:10:-200:300")
                                .map(shape -> "parabolas:" + shape + "=7e4")
                                .collect(Collectors.joining(",")));
            case POSTERIORS ->
                List.of(
                        CASES + "1,10 --rows=" + NINE,
                        CASES
                                + "1 --rows=Radon89=1e6,Radon175=5e6,Patterns=1e6,Selection=1e6,kzw20=2e4,parabolas=7e4,LogGamma10=8.5e4");
            case BASELINES -> List.of(CASES + "1 --baselines --rows=RvSparse=2.5e6,EightSchoolsPrior=1e6,Mrna=2e5");
            case RANDOM ->
                List.of(
                        "posteriors --random={100}",
                        "posteriors --random={100} --dimensions=5 --evaluations=100000 --divisors=1");
            case DECLARED ->
                List.of(
                        CASES
                                + "1 --rows=AllOrNone=2e5,VagueGamma=2e5,SparseDirichlet=2e5,Groups=3e5,Litters=1e6,Horseshoe=1e6",
                        "posteriors --random=0 --divisors=1 --conjugate={200} --evaluations=200000",
                        "posteriors --random=0 --divisors=1 --conjugate={200} --evaluations=200000 --first=2001");
            case TARGETS ->
                List.of("accuracy --only=reach,intervals --seeds={30} --slow-seeds={3}", "thermodynamics --seeds={30}");
            case RINGS -> List.of("rings --seeds={30}");
            case GRADIENTS -> List.of("gradients --seeds={10}");
            case DISCRETE ->
                List.of(
                        CASES + "1 --rows=Indicators=1e6",
                        "discrete --only=permutations --seeds={200}",
                        "discrete --only=Ising --seeds={20}",
                        "discrete --only=random --seeds={20}",
                        "posteriors --random=0 --discrete={100}");
            case CPU ->
                List.of("cost --earlier={earlier} --seeds={3} --also={cases}/Groups.java --also={cases}/Coin.java");
            case THREADS ->
                List.of(
                        "wide --model={cases}/Slow.java --rounds={3}",
                        "wide --model={cases}/Slow.java --rounds={3} --evaluations=0");
        };
    }

    private String filledIn(String word) {
        return Pattern.compile("\\{(\\w+)}")
                .matcher(word)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group(1)) {
                            case "cases" -> cases.toString();
                            case "earlier" -> String.valueOf(earlier);
                            default -> Long.toString(Math.max(1, Math.round(scale * Integer.parseInt(match.group(1)))));
                        }));
    }
}
