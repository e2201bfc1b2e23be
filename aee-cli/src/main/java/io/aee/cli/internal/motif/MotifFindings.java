package io.aee.cli.internal.motif;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.internal.files.Findings;
import io.aee.core.internal.files.NewFiles;
import io.aee.core.internal.files.RunFindings;
import io.aee.core.internal.files.Summary;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.MatrixFiles;
import io.aee.motif.internal.formats.TrackFiles;
import io.aee.motif.internal.search.Motif;
import io.aee.motif.internal.search.Outcome;
import io.aee.motif.internal.search.Query;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A search's outcome as files. The draws, and the engine's part of the summary, are those of the top motif. */
record MotifFindings(Outcome outcome, Subject subject) implements Findings {
    private static final String MEME = "motifs.meme";
    private static final String JASPAR = "motifs.jaspar";
    private static final String SITES = "sites.bed";
    private static final String COVERAGE = "coverage.bedgraph";
    private static final String SEQUENCES = "sequences.tsv";

    static final List<String> FILES = List.of(MEME, JASPAR, SITES, COVERAGE, SEQUENCES);

    List<Warning> warnings() {
        return Stream.concat(outcome.warnings().stream(), subject.warnings().stream())
                .toList();
    }

    @Override
    public Map<String, Object> summary() {
        Optional<Result> top = outcome.runs().stream().findFirst();
        Map<String, Object> summary = top.map(Summary::of).orElseGet(LinkedHashMap::new);
        summary.put("seed", subject.seed());
        summary.put("evaluations", outcome.evaluations());
        summary.put("finished", outcome.finished());
        Summary.putVerdict(summary, warnings());
        Map<String, Object> settings =
                new LinkedHashMap<>(top.map(Result::settings).orElse(Map.of("target", "motif")));
        settings.putAll(outcome.settings());
        summary.put("settings", settings);
        summary.put("sequences", sequences());
        summary.put(
                "motifs",
                IntStream.range(0, outcome.motifs().size())
                        .mapToObj(this::motif)
                        .toList());
        return summary;
    }

    private Map<String, Object> sequences() {
        Query query = subject.query();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("count", query.sequences().count());
        json.put("bases", query.sequences().knownBases());
        json.put("skipped", subject.skipped());
        json.put("controls", query.controls().map(Sequences::count).orElse(0));
        json.put("coordinates", subject.placement().convention().orElse("within each sequence"));
        return json;
    }

    private Map<String, Object> motif(int index) {
        Motif motif = outcome.motifs().get(index);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", Outcome.id(index));
        json.put("consensus", motif.counts().consensus());
        json.put("width", motif.width());
        json.put("sites", motif.sites().size());
        json.put("sequences_with_site", motif.sequencesWithSite(subject.query().sequences()));
        json.put("expected_sites", motif.counts().total(0));

        json.put("e_value", Math.pow(10, motif.log10EValue()));
        json.put("log10_e_value", motif.log10EValue());
        json.put("significant", motif.significance().significant());
        json.put("log_bayes_factor", motif.significance().logBayesFactor());
        json.put("log_enrichment_p", motif.significance().logEnrichment());
        json.put("matrix", motif.matrix());
        return json;
    }

    @Override
    public void write(NewFiles files) {
        Query query = subject.query();
        TrackFiles tracks = new TrackFiles(query.sequences(), subject.placement());
        files.text(MEME, out -> MatrixFiles.writeMeme(outcome.motifs(), query.sequences(), query.bothStrands(), out));
        files.text(JASPAR, out -> MatrixFiles.writeJaspar(outcome.motifs(), out));
        files.text(SITES, out -> tracks.writeSites(outcome.motifs(), out));
        files.text(COVERAGE, out -> tracks.writeCoverage(outcome.coverage(), out));
        files.text(SEQUENCES, tracks::writeSequences);
        outcome.runs().stream().findFirst().ifPresent(top -> new RunFindings(top).write(files));
    }
}
