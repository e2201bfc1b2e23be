package io.aee.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Runs the common commands on tiny inputs, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private static final String MODEL = """
            import io.aee.api.*;
            import java.util.*;

            public class Bump implements ContinuousTarget {
                private static final double[] CENTRES = {-1, 1};

                public int dimension() { return 1; }
                public Domain domain() { return Domain.box(1, -9, 9); }
                public List<String> names() { return List.of("x" + dimension()); }
                public double logDensity(double[] x) {
                    double sum = Arrays.stream(x).map(v -> v * v).sum();
                    for (double centre : CENTRES) sum += Math.abs(x[0] - centre);
                    for (int i = 0; i < x.length; i++) sum += x[i] > 0 ? 0 : 1;
                    return -sum;
                }
            }
            """;

    private static final String DECLARED = """
            import static io.aee.api.model.Distributions.*;
            import io.aee.api.model.*;

            public class Counts extends DeclaredModel {
                protected LogLikelihood declare(Declarations model) {
                    var p = model.scalar("p", beta(2, 2));
                    var z = model.vector("z", 2, normal(0, 1));
                    return x -> binomial(9, p.at(x)).logDensity(4) + normal(z.at(x, 0), 1).logDensity(1);
                }
            }
            """;

    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Main.configureLibraries();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String[] command : commands(Path.of(args[0]))) {
            // Without a JDK's compiler one of them is refused, and the archive is only the smaller for it.
            Main.run(nowhere, nowhere, command);
        }
        try {
            withWorker(Path.of(args[0]), nowhere);
        } catch (IOException e) {
            // Nor need there be sockets.
        }
    }

    /** Samples a worker's model, and returns the exit status. */
    static int withWorker(Path folder, PrintWriter out) throws IOException {
        try (RehearsedWorker worker = new RehearsedWorker()) {
            return Main.run(
                    out,
                    out,
                    "sample",
                    "--connect=" + worker.socket,
                    "--threads=1",
                    "--out=" + folder.resolve("run-worker"));
        }
    }

    /** Writes the inputs to a folder, and returns the commands. */
    static List<String[]> commands(Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("Bump.java"), MODEL);
        Path declared = Files.writeString(folder.resolve("Counts.java"), DECLARED);
        Path data = Files.writeString(folder.resolve("data.csv"), "y\n1\n2\n8\n9\n");
        Path fasta = Files.writeString(folder.resolve("peaks.fa"), fasta());
        String out = "--out=" + folder.resolve("run-");
        return List.of(
                new String[] {"--help"},
                new String[] {"sample", "two-gaussians", "--evaluations=3e4", "--draws=50", out + 1},
                new String[] {"sample", "normal-mixture", "--data=" + data, "--evaluations=500", out + 2},
                new String[] {"sample", model.toString(), "--evaluations=8000", out + 3},
                new String[] {"motif", fasta.toString(), "--width=8", "--evaluations=500", out + 4},
                new String[] {"sample", declared.toString(), out + 5});
    }

    private static String fasta() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int sequence = 0; sequence < 10; sequence++) {
            text.append(">s").append(sequence).append("\nTGACGTCA");
            random.ints(20, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
            text.append('\n');
        }
        return text.toString();
    }
}
