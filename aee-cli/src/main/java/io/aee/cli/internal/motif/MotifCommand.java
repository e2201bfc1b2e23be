package io.aee.cli.internal.motif;

import io.aee.api.BadInputException;
import io.aee.cli.internal.model.ModelInput;
import io.aee.cli.internal.model.PartOptions;
import io.aee.cli.internal.model.PluginPath;
import io.aee.cli.internal.run.JobCommand;
import io.aee.core.Aee;
import io.aee.core.Settings;
import io.aee.core.job.Job;
import io.aee.motif.MotifFinder;
import io.aee.motif.Motifs;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aee motif}: a search for motifs in sequences or peaks. */
@Command(
        name = "motif",
        description = {
            "Find motifs in peaks or sequences, with their sites and the factors that they match.",
            "",
            "  aee motif peaks.narrowPeak --genome genome.fa --known jaspar.meme",
            "  aee motif promoters.fa",
            ""
        },
        footer = {
            "",
            "The model's keys for --set are repeats, background-order, palindromes, spacers, conserved, iota, b1",
            "and b2; docs/motifs.md explains them."
        })
public final class MotifCommand extends JobCommand<Motifs> {
    @Parameters(
            paramLabel = "FASTA",
            description =
                    "The sequences or, with --genome, peaks in BED or a peak caller's table. Plain or gzipped; - for standard input.")
    private Path fasta = Choices.STANDARD_INPUT;

    @Option(
            names = "--genome",
            paramLabel = "FASTA",
            description = "The peaks' genome: plain, gzipped or bgzipped. An index from samtools faidx makes it fast.")
    private @Nullable Path genome;

    @Option(
            names = "--known",
            paramLabel = "FILE",
            description = "Known motifs to match and to test, in any format that aee scan reads. May be repeated.")
    private List<Path> known = new ArrayList<>();

    @Option(
            names = "--control",
            paramLabel = "FILE",
            description =
                    "Sequences or peaks to compare with (default: GC-matched windows of the genome, or shuffled copies).")
    private @Nullable Path control;

    @Option(
            names = "--motifs",
            paramLabel = "N",
            description =
                    "How many motifs to find, or 0 to test only the known ones (default: the significant ones, up to the 5 strongest).")
    private @Nullable Integer motifs;

    @Option(
            names = "--size",
            paramLabel = "N",
            description = "The bases to search around each summit, or 'given' for whole peaks (default: 100; without a"
                    + " summit, the peak, brought to 100 to 500).")
    private @Nullable String size;

    @Option(
            names = "--width",
            paramLabel = "W",
            description = "The motif's width, or a range as in 8-20 (default: 4-30).")
    private @Nullable String width;

    @Option(names = "--strand", paramLabel = "NAME", description = Choices.STRAND)
    private @Nullable String strand;

    @Option(
            names = "--sites",
            paramLabel = "NAME",
            description =
                    "any number in a sequence; zoops for zero or one; or proximal for zero or one, mostly near the"
                            + " end, as in promoters (default: any, and on small sets the others too).")
    private @Nullable String sites;

    @Option(names = "--mask-lower-case", description = Choices.MASK_LOWER_CASE)
    private boolean maskLowerCase;

    @Option(names = "--genomic", description = Choices.GENOMIC)
    private boolean genomic;

    @Mixin
    private PartOptions partOptions = new PartOptions();

    private @Nullable PluginPath plugins;

    @Override
    protected String subject() {
        return "motif";
    }

    /** The genome is left out, since hashing it could take longer than the search, which checks what it cut from it. */
    @Override
    protected List<Path> inputs() {
        return Stream.of(
                        Stream.of(fasta),
                        Stream.ofNullable(control),
                        known.stream(),
                        partOptions.inputs().stream().map(ModelInput::path))
                .flatMap(Function.identity())
                .filter(path -> !path.equals(Choices.STANDARD_INPUT))
                .toList();
    }

    @Override
    protected List<String> outputs() {
        return MotifFinder.FILES;
    }

    @Override
    protected Job<Motifs> open(Settings asked, Optional<byte[]> saved) {
        if (asked.ascents().isPresent()) {
            throw new BadInputException("aee motif makes no ascents: leave out --ascents");
        }
        release();
        PluginPath opened = partOptions.openPlugins();
        plugins = opened;
        MotifFinder finder = MotifFinder.in(fasta).genomic(genomic).maskLowerCase(maskLowerCase);
        Optional.ofNullable(genome).ifPresent(finder::genome);
        Optional.ofNullable(size).ifPresent(finder::size);
        Optional.ofNullable(control).ifPresent(finder::control);
        Optional.ofNullable(width).ifPresent(finder::width);
        Optional.ofNullable(strand).map(Choices::bothStrands).ifPresent(finder::bothStrands);
        Optional.ofNullable(sites).ifPresent(finder::sites);
        Optional.ofNullable(motifs).ifPresent(finder::motifs);
        known.forEach(finder::known);
        Aee choices = Aee.withoutTarget().settings(asked);
        return finder.sampling(partOptions.applyTo(choices, opened, MotifCommand.class.getClassLoader()))
                .open(saved);
    }

    @Override
    protected void print(Motifs findings, PrintWriter out) {
        MotifText.print(findings, out);
    }

    @Override
    protected void release() {
        if (plugins != null) {
            plugins.close();
            plugins = null;
        }
    }
}
