package io.aee.bench.accuracy;

import io.aee.api.BinaryTarget;
import io.aee.bench.MarkdownTable;
import io.aee.bench.Samplers;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.core.Thermodynamics;
import io.aee.targets.Ising;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The density of states of {@code ising}, and what follows from it, against an enumeration of the lattice. */
@Command(name = "thermodynamics", description = "The density of states of ising against enumeration, and its cost.")
public final class ThermodynamicsBench implements Runnable {
    private static final double ROUNDING = 1e-9;

    @Option(names = "--seeds", description = "Runs; default ${DEFAULT-VALUE}.")
    private int seeds = 30;

    @Option(names = "--evaluations", description = "Of each run; default ${DEFAULT-VALUE}.")
    private long evaluations = 1_000_000;

    private final Map<String, List<Estimate>> errors = new LinkedHashMap<>();

    @Override
    public void run() {
        BinaryTarget lattice = new Ising();
        double[] energies = enumerate(lattice);
        long sampling = 0;
        long reweighting = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            long start = System.nanoTime();
            Result result = Samplers.of(
                            lattice,
                            Settings.builder()
                                    .evaluations(evaluations)
                                    .seed(seed)
                                    .threads(1))
                    .run();
            long sampled = System.nanoTime();
            Thermodynamics found = result.thermodynamics().orElseThrow();
            List<Thermodynamics.State> states = found.table();
            List<Thermodynamics.Band> bands = found.densityOfStates();
            reweighting += System.nanoTime() - sampled;
            sampling += sampled - start;
            states.forEach(state -> score(state, energies));
            bands.forEach(band -> score(band, energies));
        }
        MarkdownTable table = MarkdownTable.start(
                "Thermodynamics",
                "Over " + seeds + " seeds and every temperature or energy in the summary. Reweighting took "
                        + MarkdownTable.figure((double) reweighting / sampling) + " times as long as sampling.",
                "quantity",
                "RMSE",
                "median half-width",
                "intervals that hold");
        errors.forEach((quantity, own) -> table.row(
                quantity,
                Math.sqrt(own.stream().mapToDouble(e -> e.value() * e.value()).sum() / own.size()),
                own.stream().mapToDouble(Estimate::halfWidth).sorted().toArray()[own.size() / 2],
                MarkdownTable.percent(
                        (double) own.stream().filter(e -> e.holds(0)).count() / own.size())));
    }

    private static double[] enumerate(BinaryTarget lattice) {
        return IntStream.range(0, 1 << lattice.size())
                .mapToDouble(code -> {
                    boolean[] spins = new boolean[lattice.size()];
                    IntStream.range(0, spins.length).forEach(i -> spins[i] = (code >> i & 1) == 1);
                    return -lattice.logDensity(spins);
                })
                .toArray();
    }

    private void score(Thermodynamics.State state, double[] energies) {
        double z = 0;
        double sum = 0;
        double squares = 0;
        for (double energy : energies) {
            double weight = Math.exp(-energy / state.temperature());
            z += weight;
            sum += weight * energy;
            squares += weight * energy * energy;
        }
        double mean = sum / z;
        note("log Z", state.logZ(), Math.log(z));
        note("mean energy", state.meanEnergy(), mean);
        note("heat capacity", state.heatCapacity(), (squares / z - mean * mean) / Math.pow(state.temperature(), 2));
    }

    private void score(Thermodynamics.Band band, double[] energies) {
        long states = Arrays.stream(energies)
                .filter(energy -> Math.abs(energy - band.energy()) < ROUNDING)
                .count();
        note("log g", band.logG(), Math.log((double) states));
    }

    private void note(String quantity, Estimate estimate, double truth) {
        errors.computeIfAbsent(quantity, name -> new ArrayList<>()).add(estimate.plus(-truth));
    }
}
