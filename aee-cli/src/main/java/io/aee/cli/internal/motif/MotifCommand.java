package io.aee.cli.internal.motif;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import io.aee.api.BadInputException;
import io.aee.api.Preset;
import io.aee.api.Warning;
import io.aee.cli.internal.model.Input;
import io.aee.cli.internal.model.PartOptions;
import io.aee.cli.internal.model.Parts;
import io.aee.cli.internal.run.JobCommand;
import io.aee.core.AeeModule;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import io.aee.core.internal.files.Job;
import io.aee.motif.internal.discovery.Widths;
import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.formats.Placement;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.search.MotifOptions;
import io.aee.motif.internal.search.MotifSearch;
import io.aee.motif.internal.search.Query;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aee motif}: a search for DNA motifs in a FASTA file. */
@Command(
        name = "motif",
        description = "Find DNA motifs in a FASTA file, with their sites and how sure each one is.",
        footer = {
            "",
            "The model's keys for --set are b1, b2, iota, spacers, palindromes, background-order and repeats;",
            "docs/motifs.md explains them."
        })
public final class MotifCommand extends JobCommand<MotifFindings> {
    @Parameters(paramLabel = "FASTA", description = "The sequences, plain or gzipped; - for standard input.")
    private Path fasta = FastaFile.STANDARD_INPUT;

    @Option(
            names = "--width",
            paramLabel = "W",
            description = "The motif's width, or a range as in 8-20 (default: 6-30).")
    private @Nullable String width;

    @Option(names = "--strand", paramLabel = "NAME", description = "both (default) or forward.")
    private @Nullable String strand;

    @Option(names = "--motifs", paramLabel = "N", description = "How many motifs to find (default: 1).")
    private int motifs = 1;

    @Option(
            names = "--sites",
            paramLabel = "NAME",
            description = "any number in a sequence (default), or zoops for zero or one.")
    private String sites = "any";

    @Option(
            names = "--control",
            paramLabel = "FASTA",
            description = "Sequences to compare with (default: shuffled copies).")
    private @Nullable Path control;

    @Option(names = "--genomic", description = "Give sites in genome coordinates, from headers such as chr1:1000-1200.")
    private boolean genomic;

    @Mixin
    private PartOptions partOptions = new PartOptions();

    private @Nullable Parts parts;

    @Override
    protected String subject() {
        return "motif";
    }

    @Override
    protected List<Path> inputs() {
        return Stream.concat(
                        Stream.concat(Stream.of(fasta), Stream.ofNullable(control))
                                .filter(path -> !path.equals(FastaFile.STANDARD_INPUT)),
                        partOptions.inputs().stream().map(Input::path))
                .toList();
    }

    @Override
    protected List<String> outputs() {
        return MotifFindings.FILES;
    }

    @Override
    protected Job<MotifFindings> open(Settings asked, Optional<byte[]> saved) {
        release();
        Parts opened = partOptions.open(asked);
        parts = opened;
        Widths widths = width == null ? Widths.USUAL : Widths.parse(width);
        boolean bothStrands =
                strand == null ? asked.preset() != Preset.PAPER : isFirst("strand", strand, "both", "forward");
        boolean oneSite = !isFirst("kind of --sites", sites, "any", "zoops");
        MotifOptions.Values options = MotifOptions.read(opened.optionsOf(new MotifOptions()), oneSite);
        if (FastaFile.STANDARD_INPUT.equals(control)) {
            throw new BadInputException("--control needs a file: only the sequences can come from standard input");
        }

        Optional<MotifJob.Saved> earlier = saved.map(MotifJob.Saved::read);
        FastaFile file = earlier.flatMap(MotifJob.Saved::standardInput).orElseGet(() -> FastaFile.read(fasta));
        Fasta primary = file.parse(widths.min());
        Optional<Fasta> controls =
                Optional.ofNullable(control).map(path -> FastaFile.read(path).parse(widths.min()));
        Placement placement = genomic ? Placement.genomic(primary) : Placement.local(primary.sequences());
        Query query = new Query(
                primary.sequences(), controls.map(Fasta::sequences), widths, bothStrands, oneSite, motifs, options);

        MotifSearch search = new MotifSearch(
                query, withLadderIfNamed(asked), (target, settings) -> sampler(opened, target, settings));
        try {
            earlier.ifPresent(state -> search.restore(state.search()));
        } catch (RuntimeException e) {
            search.close();
            throw e;
        }
        List<Warning> warnings = Stream.of(
                        primary.warnings(),
                        controls.map(Fasta::warnings).orElse(List.of()),
                        placement.warnings(),
                        opened.warnings())
                .flatMap(List::stream)
                .toList();
        Subject subject = new Subject(query, primary.skipped(), placement, warnings, asked.seed());
        return new MotifJob(search, file, subject);
    }

    /** A large motif gets a single level, unless something about the ladder was asked for. */
    private Settings withLadderIfNamed(Settings asked) {
        boolean named = Stream.of("--rings", "--selection")
                .anyMatch(flag -> spec().findOption(flag).getValue() != null);
        return named && asked.ringCount().isEmpty()
                ? asked.toBuilder().ringCount(MotifSearch.RINGS).build()
                : asked;
    }

    private static Sampler sampler(Parts parts, MotifTarget target, Settings settings) {
        return Guice.createInjector(
                        new AeeModule(),
                        Modules.override(parts.wire(() -> target).module())
                                .with(binder -> binder.bind(Settings.class).toInstance(settings)))
                .getInstance(Sampler.class);
    }

    private static boolean isFirst(String kind, String given, String first, String second) {
        if (!given.equalsIgnoreCase(first) && !given.equalsIgnoreCase(second)) {
            throw BadInputException.unknown(kind, given, List.of(first, second));
        }
        return given.equalsIgnoreCase(first);
    }

    @Override
    protected void print(MotifFindings findings, PrintWriter out) {
        MotifText.print(findings, out);
    }

    @Override
    protected void release() {
        if (parts != null) {
            parts.close();
            parts = null;
        }
    }
}
