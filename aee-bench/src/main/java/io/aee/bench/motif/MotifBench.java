package io.aee.bench.motif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aee-bench/run motif}. */
@Command(name = "motif", description = "Motif discovery: accuracy, false alarms, speed beside elph, and scaling.")
public final class MotifBench implements Callable<Integer> {
    private enum Part {
        reach,
        shuffled,
        planted,
        speed,
        scaling
    }

    @Parameters(
            paramLabel = "DATA",
            description = "The folder of the sets crp, ctcf, simulated and so on; see docs/motifs.md.")
    private Path data = Path.of("");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--seeds", paramLabel = "N", description = "Runs to take each median of (default: 5).")
    private int seeds = 5;

    @Override
    public Integer call() throws IOException {
        for (Part part : parts) {
            switch (part) {
                case reach -> Accuracy.reach(data, seeds);
                case shuffled -> Accuracy.shuffled(data);
                case planted -> Planted.print(seeds);
                case speed -> Speed.besideElph(data, seeds);
                case scaling -> Speed.scaling();
            }
        }
        return 0;
    }
}
