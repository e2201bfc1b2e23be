package io.aee.cli.internal.report;

import io.aee.cli.internal.report.page.Axis;
import io.aee.cli.internal.report.page.Mark;
import io.aee.cli.internal.report.page.Page;
import io.aee.cli.internal.report.page.Plot;
import io.aee.cli.internal.report.page.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The motifs: their significance, logos and sites, and the map of where sites lie. */
final class MotifSection {
    private static final int MOST_MOTIFS = 20;
    private static final int MOST_SITES = 300;
    private static final int LONGEST_NAME = 40;
    private static final int BINS = 41;

    /** Wider logos get a row each. */
    private static final int WIDEST_SIDE_BY_SIDE = 30;

    private final Path folder;
    private final Fields summary;
    private final List<Fields> motifs;
    private final Sequences sequences;
    private final List<Site> sites;

    MotifSection(Path folder, Fields summary) {
        this.folder = folder;
        this.summary = summary;
        this.motifs = Picks.first(summary.objects("motifs"), MOST_MOTIFS);
        this.sequences = new Sequences(folder);
        this.sites = Site.read(folder, sequences);
    }

    void addTo(Page page) {
        page.section("Motifs");
        if (motifs.isEmpty()) {
            page.paragraph(summary.flag("finished") ? "No motif was found." : "No motif has been found yet.");
            return;
        }
        addSignificance(page);
        for (Fields motif : motifs) {
            page.heading(motif.name("id") + ": " + motif.name("consensus")
                    + (motif.flag("significant") ? "" : " (not significant)"));
            List<double[]> matrix = motif.rows("matrix");
            page.figure(
                    "",
                    matrix.size() > WIDEST_SIDE_BY_SIDE ? 1 : 2,
                    List.of(
                            Logo.plot("As found", matrix),
                            Logo.plot("Reverse complement", Logo.reverseComplement(matrix))));
        }
        addSites(page);
    }

    private void addSignificance(Page page) {
        Table table = new Table("motif", "consensus", "width", "sites", "E-value", "significant").text(1, 5);
        int significant = 0;
        for (Fields motif : motifs) {
            significant += motif.flag("significant") ? 1 : 0;
            table.row(
                            motif.name("id"),
                            motif.name("consensus"),
                            Numbers.count(motif.number("width")),
                            Numbers.count(motif.number("sites")),
                            Numbers.powerOfTen(motif.number("log10_e_value")),
                            motif.flag("significant") ? "yes" : "no")
                    .flagIf(!motif.flag("significant"), 5);
        }
        String searched = Numbers.count(sequences.all().size(), "sequence");
        page.paragraph(
                significant == 0
                        ? "No motif is significant in " + searched + ": chance alone could give what follows."
                        : Numbers.count(significant, "significant motif") + " in " + searched + ".");
        page.table(table);
        page.caption("The E-value is the number of motifs this strong to expect by chance: the smaller, the better.");
    }

    private void addSites(Page page) {
        if (sequences.all().isEmpty()) {
            return;
        }
        SiteMap map = new SiteMap(folder, sequences);
        page.section("Sites").scripts(MotifSection.class, "site-map.js");
        page.view(
                "The probability that each base lies in a site. Drag to zoom in, and point at a site to see where it is."
                        + (map.crowded() ? " The faintest stretches are left out; coverage.bedgraph has them." : ""),
                "siteMap",
                page.data(map.data()));
        if (sites.isEmpty()) {
            page.paragraph("No site has a probability above one half.");
            return;
        }
        List<Plot> positions = new ArrayList<>();
        for (Fields motif : motifs) {
            positions.add(positions(motif));
        }
        page.heading("Positions")
                .figure(
                        "Sites with a probability above one half. In ChIP-seq peaks, those of the bound factor gather at the centre.",
                        2,
                        positions);
        page.table(siteTable());
        page.caption((sites.size() > MOST_SITES
                        ? "The likeliest " + MOST_SITES + " of " + Numbers.count(sites.size()) + " sites. "
                        : "")
                + "Bases are counted from 1 in each sequence; sites.bed counts from 0.");
    }

    private Plot positions(Fields motif) {
        double width = Math.ceil((double) sequences.longest() / BINS);
        double[] centres = new double[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            centres[bin] = (bin - (BINS - 1) / 2.0) * width;
        }
        double[] forward = new double[BINS];
        double[] both = new double[BINS];
        for (Site site : sites) {
            if (site.motif().equals(motif.text("id"))) {
                int bin = (int) Math.floor(site.fromCentre() / width + BINS / 2.0);
                forward[bin] += site.forward() ? 1 : 0;
                both[bin]++;
            }
        }
        Axis across = Axis.of("bases from the sequence's centre")
                .range(-0.5 * sequences.longest(), 0.5 * sequences.longest());
        return new Plot(motif.name("id"), across, Axis.of("sites").whole().range(0, Double.NaN))
                .height(200)
                .add(Mark.bars(centres, both, width).colour(1).label("− strand"))
                .add(Mark.bars(centres, forward, width).label("+ strand"));
    }

    private Table siteTable() {
        List<Site> likeliest = new ArrayList<>(sites);
        if (sites.size() > MOST_SITES) {
            likeliest.sort(Comparator.comparingDouble(Site::probability).reversed());
        }
        Table table = new Table("sequence", "motif", "from", "to", "strand", "probability").text(1);
        for (Site site : Picks.first(likeliest, MOST_SITES)) {
            table.row(
                    Fields.shorten(site.sequence().name(), LONGEST_NAME),
                    Fields.shorten(site.motif(), LONGEST_NAME),
                    Numbers.count(site.start() + 1),
                    Numbers.count(site.start() + site.width()),
                    site.forward() ? "+" : "−",
                    Numbers.decimals(site.probability(), 2));
        }
        return table;
    }
}
