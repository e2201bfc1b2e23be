package io.aee.cli.internal.report;

import static io.aee.cli.internal.report.MadeUpRun.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.aee.cli.Aee;
import io.aee.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports as a browser shows them. */
@Tag("external")
class ReportBrowserTest {
    private static final int WIDE = 1280;
    private static final int NARROW = 360;
    private static Browser browser;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start() throws Exception {
        // Not a @TempDir, since Chromium's helpers may still write to it while JUnit would be removing it.
        browser = new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {WIDE, NARROW})
    void aRealRunHasEverySectionInOrderAndEveryPlotDrawn(int width) throws Exception {
        Aee.ok("sample", "kzw20", "--evaluations", 200_000, "--out", folder);
        open(folder.resolve(Report.FILE), width);
        assertThat(texts("h2"))
                .containsExactly(
                        "Corner plot",
                        "Modes",
                        "Estimates",
                        "Search",
                        "Marginals",
                        "Pairs",
                        "Traces",
                        "Ladder",
                        "Settings");
        assertThat(texts("h3"))
                .as("an exact ladder has no ring bounds over time")
                .containsExactly(
                        "Weights by replicate",
                        "Estimates within each mode",
                        "Energies and rings",
                        "Acceptance by level");
        assertThat(browser.colouredPixels("[data-view=corner]")).hasSize(3);
        assertThat(browser.evaluate("document.querySelector('canvas').getBoundingClientRect().top")
                        .asInt())
                .as("pixels above the first plot")
                .isLessThan(800);
        assertThat(browser.colouredPixels("[data-view=marginals]")).hasSize(2);
        assertThat(browser.colouredPixels("[data-view=pairs]")).hasSize(1);
        assertThat(browser.colouredPixels("[data-view=traces]")).hasSize(3);
        assertThat(texts("[data-view=pairs] .legend span")).contains("mode 1", "mode 20");
    }

    @ParameterizedTest
    @ValueSource(ints = {WIDE, NARROW})
    void aLadderWithHistoriesAlsoShowsItsRingBoundsOverTime(int width) throws Exception {
        Aee.ok("sample", "kzw20", "--preset", "paper", "--evaluations", 50_000, "--out", folder);
        open(folder.resolve(Report.FILE), width);
        assertThat(texts("h3")).containsExactly("Energies and rings", "Ring bounds over time", "Acceptance by level");
    }

    @Test
    void aLatticeHasItsThermodynamicsDrawn() throws Exception {
        Aee.ok("sample", "ising", "--evaluations", 500_000, "--out", folder);
        open(folder.resolve(Report.FILE), NARROW);
        assertThat(texts("h2")).endsWith("Ladder", "Thermodynamics", "Settings");
        assertThat(texts(".plot-title")).contains("Density of states", "Heat capacity");
    }

    @Test
    void relabellingsAreOneModeInTablesAndLegends() throws Exception {
        Aee.ok("sample", "normal-mixture", "--data", "../examples/galaxies.csv", "--evaluations=3e5", "--out", folder);
        open(folder.resolve(Report.FILE), NARROW);
        assertThat(texts("main > .table:nth-of-type(2) tbody tr:first-child td"))
                .startsWith("1")
                .containsSequence("4 of 4", "6");
        assertThat(texts("[data-view=pairs] .legend span")).doesNotContain("mode 6");
    }

    @Test
    void aLongTableShowsItsOtherRowsWhenAsked() throws Exception {
        open(new MadeUpRun(folder).withDraws(MadeUpRun.names("a", 100), 100, 1).report(), WIDE);
        String visible = "[...document.querySelector('.table').querySelectorAll('tbody tr')]"
                + ".filter(row => row.offsetHeight > 0).length";
        assertThat(browser.evaluate(visible).asInt()).isEqualTo(20);
        browser.evaluate("document.querySelector('.table summary').click()");
        assertThat(browser.evaluate(visible).asInt()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ising", "two-gaussians --set dimension=1", "needle --preset paper", "kzw20 --method mh"})
    void otherKindsOfRunAreDrawn(String target) throws Exception {
        Aee.ok("sample", List.of(target.split(" ", -1)), "--evaluations", 50_000, "--out", folder);
        open(folder.resolve(Report.FILE), WIDE);
    }

    @Test
    void namesStayTextAndAnyOfTwoHundredParametersCanBeFound() throws Exception {
        Path report = new MadeUpRun(folder)
                .with("settings", Map.of("target", HOSTILE, HOSTILE, "<!--<script>"))
                .with("warnings", List.of(Map.of("message", "<img src=http://127.0.0.1:9/>" + HOSTILE)))
                .withDraws(MadeUpRun.names(HOSTILE, 200), 300, 3)
                .withLadder(3, 4, 5)
                .report();
        open(report, NARROW);
        assertThat(texts("b, img")).isEmpty();
        assertThat(texts("h1")).containsExactly(HOSTILE);
        assertThat(texts("td")).contains(HOSTILE + "200");
        assertThat(texts("[data-view=marginals] .plot-title")).hasSize(12).startsWith(HOSTILE + "1");
        assertThat(texts("[data-view=corner] .plot")).hasSize(6);
        browser.evaluate("Object.assign(document.querySelector('[data-view=corner] select'), {selectedIndex: 136})"
                + ".dispatchEvent(new Event('change'))");
        assertThat(browser.evaluate("document.querySelector('[data-view=corner] [aria-label$=\"137\"]') !== null")
                        .asBoolean())
                .isTrue();
        search("marginals", "<B>137");
        assertThat(texts("[data-view=marginals] .plot-title")).containsExactly(HOSTILE + "137");
        requireSound(report);
    }

    @Test
    void anyOfFiveThousandSequencesCanBeFoundAndItsSiteNamed() throws Exception {
        Path report = new MadeUpRun(folder)
                .withMotif(MadeUpRun.names(HOSTILE, 5000), 2)
                .report();
        open(report, NARROW);
        assertThat(texts(".plot-title"))
                .startsWith("As found", "Reverse complement", "Position", "5000 of 5000 sequences");
        search("siteMap", ">4321");
        double[] box = bringIntoView("siteMap");
        browser.mouse("mouseMoved", box[0] + 0.495 * box[2], box[1] + box[3] / 2, 0);
        assertThat(texts("[data-view=siteMap] .tip"))
                .containsExactly(HOSTILE + "4321, bases 99–100: probability about 0.9");
        assertThat(texts("b")).isEmpty();
        requireSound(report);
    }

    @Test
    void draggingZoomsInAndADoubleClickZoomsOut() throws Exception {
        open(new MadeUpRun(folder).withDraws(List.of("a", "b"), 500, 2).report(), WIDE);
        List<Integer> whole = browser.colouredPixels("[data-view=pairs]");
        double[] box = bringIntoView("pairs");
        // The two modes lie on the rising diagonal, so the upper left is empty.
        browser.mouse("mouseMoved", box[0] + 10, box[1] + 10, 0);
        browser.mouse("mousePressed", box[0] + 10, box[1] + 10, 1);
        browser.mouse("mouseMoved", box[0] + 90, box[1] + 90, 0);
        browser.mouse("mouseReleased", box[0] + 90, box[1] + 90, 1);
        assertThat(browser.colouredPixels("[data-view=pairs]").get(0)).isLessThan(whole.get(0) / 20);
        browser.mouse("mousePressed", box[0] + 50, box[1] + 50, 2);
        browser.mouse("mouseReleased", box[0] + 50, box[1] + 50, 2);
        assertThat(browser.colouredPixels("[data-view=pairs]").get(0))
                .isCloseTo(whole.get(0), within(whole.get(0) / 10));
    }

    @Test
    void thinTailsAreLeftOutOfViewButASmallFarModeIsNot() throws Exception {
        open(new MadeUpRun(folder).withDraws(List.of("a"), 100, 1).report(), WIDE);
        String grid = "Array.from({length: 4000}, (_, i) => (i + 0.5) / 4000)";
        JsonNode cauchy = browser.evaluate("bulkRange(" + grid + ".map(p => Math.tan(Math.PI * (p - 0.5))))");
        assertThat(cauchy.get(1).asDouble()).isBetween(6.0, 25.0);
        JsonNode farMode = browser.evaluate("bulkRange(" + grid + ".map(p => p < 0.99 ? p : 1000 + p))");
        assertThat(farMode.get(1).asDouble()).isGreaterThan(1000);
    }

    @Test
    void neighbouringModesGetDifferentColours() throws Exception {
        open(new MadeUpRun(folder).withDraws(List.of("a"), 100, 1).report(), WIDE);
        // The eighth mode lies beside the first, whose colour it would get if colours merely took turns.
        String sample =
                "{modes: [0, 1, 2, 3, 4, 5, 6, 7], parameters: [{values: [0, 1, 2, 3, 4, 5, 6, 0.1], range: [0, 6]}]}";
        assertThat(browser.evaluate("modeStyles(" + sample + ").get(7) % PALETTE.length")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void aRealMotifRunShowsLogosAMapAndPositions() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder fasta = new StringBuilder();
        for (int i = 0; i < 30; i++) {
            StringBuilder bases = new StringBuilder();
            random.ints(60, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
            fasta.append('>').append(HOSTILE).append(i).append('\n');
            fasta.append(bases.insert(random.nextInt(60), "TGACCTAGCA")).append('\n');
        }
        Path out = folder.resolve("run");
        Path known = Files.writeString(
                folder.resolve("known.jaspar"),
                ">M1 " + HOSTILE.replace('\n', ' ')
                        + "\n0 0 9 0 0 0 9 0 0 9\n0 0 0 9 9 0 0 0 9 0\n0 9 0 0 0 0 0 9 0 0\n9 0 0 0 0 9 0 0 0 0\n");
        Aee.ok(
                "motif",
                Files.writeString(folder.resolve("peaks.fa"), fasta),
                "--width",
                10,
                "--known",
                known,
                "--out",
                out);
        open(out.resolve(Report.FILE), WIDE);
        assertThat(texts("h1")).containsExactly("Motifs in peaks.fa");
        assertThat(texts(".plot-title"))
                .startsWith("As found", "Reverse complement", "Position", "motif-1")
                .contains("30 of 30 sequences");
        assertThat(texts("td")).containsAnyOf("TGACCTAGCA", "TGCTAGGTCA").contains(HOSTILE + "29", "M1", "yes");
        assertThat(texts("b")).isEmpty();
    }

    @Test
    void theBrowserWouldNoticeAnErrorOrARequest() throws Exception {
        browser.open(
                Files.writeString(folder.resolve("bad.html"), "<img src=missing.png><script>oops()</script>"), WIDE);
        assertThat(browser.errors()).anyMatch(error -> error.contains("oops"));
        assertThat(browser.requests()).anyMatch(url -> url.endsWith("missing.png"));
    }

    private static void open(Path report, int width) throws Exception {
        browser.open(report, width);
        requireSound(report);
    }

    private static void requireSound(Path report) throws Exception {
        assertThat(browser.colouredPixels("figure")).isNotEmpty().allMatch(pixels -> pixels > 5, "drawn");
        assertThat(texts("[data-view]:not(:has(.plot))")).isEmpty();
        assertThat(browser.evaluate("document.documentElement.scrollWidth - innerWidth")
                        .asInt())
                .as("pixels to scroll sideways")
                .isNotPositive();
        assertThat(browser.evaluate(
                                "[...document.querySelectorAll('.table')]"
                                        + ".filter(t => t.scrollWidth > t.clientWidth || t.scrollHeight > t.clientHeight + 1).length")
                        .asInt())
                .as("clipped tables")
                .isZero();
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.requests()).containsExactly(report.toUri().toString());
    }

    private static List<String> texts(String selector) throws Exception {
        List<String> texts = new ArrayList<>();
        browser.evaluate("[...document.querySelectorAll('" + selector + "')].map(node => node.textContent)")
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    private static void search(String view, String text) throws Exception {
        browser.evaluate("Object.assign(document.querySelector('[data-view=" + view + "] input'), {value: '" + text
                + "'}).dispatchEvent(new Event('input'))");
    }

    /** Returns the left, top, width and height of a view's first plot in the window. */
    private static double[] bringIntoView(String view) throws Exception {
        String area = "document.querySelector('[data-view=" + view + "] .u-over')";
        browser.evaluate(area + ".scrollIntoView({block: 'center'})");
        JsonNode box = browser.evaluate(area + ".getBoundingClientRect().toJSON()");
        return Stream.of("left", "top", "width", "height")
                .mapToDouble(side -> box.get(side).asDouble())
                .toArray();
    }
}
