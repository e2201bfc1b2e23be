package io.aee.cli.internal.motif;

import io.aee.cli.Aee;
import io.aee.core.job.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A finished {@code aee motif}: what it printed, and its folder. */
record MotifRun(String out, Path folder) {
    static MotifRun of(Path fasta, Object... options) throws IOException {
        Path folder = Files.createTempDirectory(fasta.getParent(), "run");
        return new MotifRun(
                Aee.ok("motif", fasta, "--quiet", "--out", folder, List.of(options))
                        .out(),
                folder);
    }

    Map<String, Object> summary() {
        return Json.read(folder.resolve("summary.json"));
    }

    List<Object> ofMotifs(String member) {
        return Json.objects(summary().get("motifs")).stream()
                .map(motif -> motif.get(member))
                .toList();
    }

    List<List<String>> table(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    /** Returns the coverage of each base of one chromosome, from the first that is listed. */
    double[] coverage(String chromosome) throws IOException {
        return table("coverage.bedgraph").stream()
                .filter(row -> row.get(0).equals(chromosome))
                .flatMapToDouble(row -> IntStream.range(Integer.parseInt(row.get(1)), Integer.parseInt(row.get(2)))
                        .mapToDouble(at -> Double.parseDouble(row.get(3))))
                .toArray();
    }
}
