package io.aee.report;

import io.aee.api.BadInputException;
import io.aee.core.job.Json;
import io.aee.core.job.NewFiles;
import io.aee.core.job.RunDirectory;
import io.aee.core.job.RunRecord;
import io.aee.report.page.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a run's report. It takes no lock, so it also works on a run that is still going. */
public final class Report {
    /** The name of the report in a run's folder. */
    public static final String FILE = RunDirectory.REPORT;

    private Report() {}

    /**
     * Writes the report from the files in a run's folder, in place of any earlier one, and returns its path.
     *
     * @throws BadInputException if the folder holds no run, or a file in it is damaged
     */
    public static Path write(Path folder) {
        String html = page(folder, summary(folder)).html();
        try (NewFiles files = new NewFiles(folder)) {
            files.text(FILE, out -> out.write(html));
            files.commit();
        }
        return folder.resolve(FILE);
    }

    /**
     * Reads the summary in a run's folder. A run that was killed before its first results has only its record, which
     * reads as an empty summary.
     *
     * @throws BadInputException if the folder holds no run, or the file is damaged
     */
    public static Fields summary(Path folder) {
        for (String name : List.of(RunDirectory.SUMMARY, RunDirectory.RECORD)) {
            Path file = folder.resolve(name);
            if (Files.exists(file)) {
                Map<String, Object> json = Json.read(file);
                RunRecord.of(file, json); // Refuses other programs' files, and newer formats.
                return new Fields(json);
            }
        }
        throw new BadInputException(
                Files.isDirectory(folder)
                        ? folder + " holds no run: it has no " + RunDirectory.SUMMARY
                        : "there is no folder " + folder);
    }

    private static Page page(Path folder, Fields summary) {
        Fields details = Fields.readIfThere(folder.resolve(RunDirectory.DETAILS));
        Page page = new Page(title(summary), subtitle(summary));
        page.scripts(Report.class, "chooser.js");
        VerdictSection.addTo(page, summary);
        EvidenceSection.addTo(page, summary);
        DrawsSections draws = new DrawsSections(page, folder, summary, details);
        if (summary.has("motifs")) {
            new MotifSection(folder, summary).addTo(page);
        } else {
            draws.addCorner();
            ProbabilitiesSection.addTo(page, summary);
        }
        if (MotifSection.testsKnownOnly(summary)) {
            SettingsSection.addTo(page, summary);
            return page;
        }
        boolean modesFirst = summary.objects("modes").size() > 1;
        if (modesFirst) {
            ModesSection.addTo(page, summary);
        }
        EstimatesSection.addTo(page, summary);
        if (!modesFirst) {
            ModesSection.addTo(page, summary);
        }
        SearchSection.addTo(page, summary);
        draws.addDetails();
        new LadderSection(summary, details).addTo(page);
        if (!summary.has("motifs")) {
            ThermodynamicsSection.addTo(page, summary.object("thermodynamics"));
        }
        SettingsSection.addTo(page, summary);
        return page;
    }

    private static String title(Fields summary) {
        List<Fields> inputs = summary.objects("inputs");
        if (summary.has("motifs") && !inputs.isEmpty()) {
            return "Motifs in " + inputs.get(0).text("path").replaceFirst(".*[/\\\\]", "");
        }
        String target = summary.object("settings").name("target");
        return target.isEmpty() ? "aee run" : target;
    }

    private static String subtitle(Fields summary) {
        List<String> facts = new ArrayList<>(List.of("aee report"));
        if (summary.has("evaluations")) {
            facts.add(NumberText.count(summary.number("evaluations"), "evaluation"));
        }
        if (summary.object("settings").has("replicates")) {
            facts.add(NumberText.count(summary.object("settings").number("replicates"), "replicate"));
        }
        if (summary.has("seed")) {
            facts.add("seed ".concat(summary.name("seed")));
        }
        return String.join(" · ", facts);
    }
}
