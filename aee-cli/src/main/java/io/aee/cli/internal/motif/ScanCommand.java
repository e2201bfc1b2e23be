package io.aee.cli.internal.motif;

import io.aee.cli.internal.shell.ExitStatus;
import io.aee.motif.internal.dna.Alphabet;
import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.dna.InputFile;
import io.aee.motif.internal.formats.HitFile;
import io.aee.motif.internal.formats.Placement;
import io.aee.motif.internal.known.KnownMotif;
import io.aee.motif.internal.known.MotifFile;
import io.aee.motif.internal.known.Scan;
import io.aee.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code aee scan}: the sites of known motifs. */
@Command(
        name = "scan",
        description = "List the sites of known motifs in sequences, with exact p-values, as BED.",
        footer = {
            "",
            "Columns: sequence, start, end, motif, -10 log10 p, strand, p-value, q-value, log odds in bits, name, bases."
        })
public final class ScanCommand implements Callable<Integer> {
    private static final double USUAL_P_VALUE = 1e-4;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MOTIFS", description = "Motifs in MEME, JASPAR, TRANSFAC or HOMER format.")
    private Path motifs = InputFile.STANDARD_INPUT;

    @Parameters(
            index = "1",
            paramLabel = "FASTA",
            description = "The sequences, plain or gzipped; - for standard input.")
    private Path fasta = InputFile.STANDARD_INPUT;

    @Option(
            names = "--motif",
            paramLabel = "ID",
            description = "Scan only for the motif with this identifier or name. May be repeated.")
    private List<String> chosen = new ArrayList<>();

    @Option(
            names = "--p-value",
            paramLabel = "P",
            description = "The highest p-value of a site (default: 1e-4, unless --q-value is given).")
    private @Nullable Double pValue;

    @Option(names = "--q-value", paramLabel = "Q", description = "The highest q-value of a site.")
    private @Nullable Double qValue;

    @Option(
            names = "--background",
            paramLabel = "NAME",
            description =
                    "sequences for their own composition (default), uniform, or four shares as in 0.3,0.2,0.2,0.3.")
    private String background = "sequences";

    @Option(names = "--pseudocount", paramLabel = "X", description = "Added to each column's counts (default: 0.1).")
    private double pseudocount = KnownMotif.USUAL_PSEUDOCOUNT;

    @Option(names = "--strand", paramLabel = "NAME", description = Choices.STRAND)
    private @Nullable String strand;

    @Option(names = "--mask-lower-case", description = Choices.MASK_LOWER_CASE)
    private boolean maskLowerCase;

    @Option(names = "--genomic", description = Choices.GENOMIC)
    private boolean genomic;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
        List<KnownMotif> known = KnownMotif.choose(MotifFile.read(InputFile.read(motifs)), chosen);
        Fasta read = Fasta.parse(InputFile.read(fasta, Scan.HEAP_PER_BASE), 1, maskLowerCase);
        Placement placement = genomic ? Placement.genomic(read) : Placement.local(read.sequences());
        boolean bothStrands = strand == null ? read.alphabet() == Alphabet.DNA : Choices.bothStrands(strand);
        Scan scan = new Scan(
                Scan.background(background, read.sequences(), bothStrands),
                pseudocount,
                bothStrands,
                Objects.requireNonNullElse(pValue, Objects.requireNonNullElse(qValue, USUAL_P_VALUE)),
                Objects.requireNonNullElse(qValue, 1.0));
        List<Scan.Hit> hits = known.stream()
                .flatMap(motif -> scan.hits(motif, read.sequences()).stream())
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        HitFile.write(hits, read, placement, out);
        if (out.checkError()) {
            err.println("aee: not all sites could be written: the disk is full, or the reader has gone");
            return ExitStatus.FAILED;
        }

        Stream.concat(read.warnings().stream(), placement.warnings().stream())
                .forEach(warning -> err.println("warning: " + Text.oneLine(warning.message())));
        List<KnownMotif> hopeless =
                known.stream().filter(motif -> !scan.canFind(motif)).toList();
        if (!hopeless.isEmpty()) {
            err.println("warning: not even the best word of " + Text.count(hopeless.size(), "short motif") + ", first "
                    + hopeless.get(0).id() + ", has so low a p-value: raise --p-value");
        }
        err.println(Text.count(hits.size(), "site") + " of " + Text.count(known.size(), "motif") + " in "
                + Text.count(read.sequences().count(), "sequence") + "; background "
                + scan.background().stream().map(share -> Text.fixed(share, 4)).collect(Collectors.joining(",")));
        return ExitStatus.FINISHED;
    }
}
