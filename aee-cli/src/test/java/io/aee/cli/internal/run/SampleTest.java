package io.aee.cli.internal.run;

import static io.aee.cli.internal.run.Folders.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import io.aee.core.Settings;
import io.aee.core.job.Json;
import io.aee.report.Fields;
import io.aee.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    @TempDir
    Path work;

    @Test
    void printsTheResultsAndWritesTheFolder() {
        Aee call = Aee.ok("sample", "two-gaussians", "--evaluations=1e5", "--seed=7", "--out", work);
        assertThat(call.out())
                .containsSubsequence("two-gaussians", "ess_bulk", "x.1", "x.2", "verdict: ", "results: " + work);
        assertThat(call.err()).contains("100% done").doesNotContain("\r");

        Map<String, Object> summary = Folders.summary(work);
        assertThat(summary)
                .containsEntry("format", 1)
                .containsEntry("seed", 7)
                .containsKeys("settings", "evaluations", "verdict", "warnings", "modes", "levels", "versions");
        assertThat(Json.objects(summary.get("parameters")).get(0))
                .containsOnlyKeys(
                        "name",
                        "mean",
                        "mean_low",
                        "mean_high",
                        "sd",
                        "q05",
                        "q50",
                        "q95",
                        "rhat",
                        "ess_bulk",
                        "ess_tail");
        assertThat(work.resolve("draws-4.csv")).content().startsWith("# ").contains("\nlp__,x.1,x.2\n");
        assertThat(work.resolve("report.html")).exists();
    }

    @Test
    void everySettingHasAFlag() {
        String help = Aee.ok("sample", "--help").out();
        assertThat(Settings.Builder.class.getDeclaredMethods())
                .filteredOn(method -> method.getReturnType() == Settings.Builder.class)
                .extracting(method ->
                        "--" + method.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT) + "=")
                .isNotEmpty()
                .allMatch(help::contains);
    }

    @Test
    void neitherThreadsNorCheckpointsNorTheLocaleChangeTheOutput() {
        Aee plain = Aee.ok("sample", SMALL, "--threads=1", "--out", work.resolve("a"));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            Aee other = Aee.ok("sample", SMALL, "--threads=3", "--checkpoint-every=0.001", "--out", work.resolve("b"));
            assertThat(other.out().split("results:", 2)[0])
                    .isEqualTo(plain.out().split("results:", 2)[0]);
        } finally {
            Locale.setDefault(before);
        }
        Folders.assertSameDraws(work.resolve("b"), work.resolve("a"));
    }

    @Test
    void strictTurnsAnUnreliableVerdictIntoStatus3() {
        Aee call = Aee.run(
                "sample", "kzw20", "--method=mh", "--preset=paper", "--evaluations=2000", "--strict", "--out", work);
        assertThat(call.status()).isEqualTo(3);
        assertThat(call.out()).contains("verdict: unreliable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            kzw20 --evalutions=5         | did you mean '--evaluations'?
            kzw2                         | did you mean 'kzw20'?
            kzw20 needle                 | unexpected argument 'needle'
            kzw20 --evaluations=1.5      | --evaluations: '1.5' is not a whole number
            kzw20 --threads=1e12         | --threads: 1e12 is out of range
            kzw20 --temperatures=1,60,9  | temperatures must rise
            kzw20 --temperatures=1,hot   | 'hot' is not a number
            kzw20 --jump-probability=1.1 | from 0 to 1
            kzw20 --method=imcm          | did you mean 'imcmc'?
            kzw20 --max-time=soon        | 'soon' is not a time
            kzw20 --checkpoint-every=-1  | must not be negative
            kzw20 --config=absent.json   | absent.json: no such file
            kzw20 --config=a --sead=1    | did you mean '--seed'?
            kzw20 --seed                 | --seed
            """)
    void badInputGetsOneLineAndNoFolder(String args, String message) {
        assertThat(Aee.refusal("sample", "--out", work.resolve("run"), List.of(args.split(" "))))
                .contains(message);
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void aModelThatThrowsShowsItsOwnFramesAndKeepsTheResultsSoFar() throws IOException {
        Path model = Files.writeString(work.resolve("Brittle.java"), """
                public class Brittle implements io.aee.api.ContinuousTarget {
                    int calls;
                    public int dimension() { return 1; }
                    public double logDensity(double[] x) { return -x[0] * x[0] + 0 / (20_000 - ++calls); }
                }""");
        Aee call = Aee.run("sample", model, "--evaluations=4e4", "--threads=1", "--out", work.resolve("run"));
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err())
                .contains("/ by zero", "\tat Brittle.logDensity(Brittle.java:4)")
                .doesNotContain("at io.aee");
        assertThat(Folders.summary(work.resolve("run"))).containsEntry("finished", false);
        assertThat(work.resolve("run/draws-1.csv")).isNotEmptyFile();
    }

    @Test
    void anEarlierRunIsNeverOverwritten() throws IOException {
        Files.writeString(work.resolve("summary.json"), "precious");
        assertThat(Aee.refusal("sample", SMALL, "--out", work)).contains("holds an earlier run");
        assertThat(Folders.files(work))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("precious"));
    }

    @Test
    void aWrongCommandGetsTheNearestAndListShowsEveryKindOfPlugin() {
        assertThat(Aee.refusal("smaple")).contains("did you mean 'sample'?");
        assertThat(Aee.ok("list").out())
                .containsSubsequence("normal-mixture", "components=3", "random-walk", "quantile", "soft");
    }

    @Test
    void moreAscentsCanBeAskedForAtTheStartAndOnResuming(@TempDir Path out) {
        assertThat(Aee.ok("sample", "two-gaussians", "--ascents=300", "--out", out)
                        .out())
                .contains("independent ascents");
        long first = (long) Report.summary(out).object("search").number("ascents");
        assertThat(first).isGreaterThanOrEqualTo(300);

        Aee.ok("resume", out, "--ascents", first + 200);
        Fields summary = Report.summary(out);
        assertThat(summary.object("search").number("ascents")).isGreaterThanOrEqualTo(first + 200.0);
        assertThat(summary.object("search").numbers("first_hits")).hasSize(2).isSorted();
        assertThat(summary.object("settings").number("ascents")).isEqualTo(first + 200.0);
    }

    @Test
    void ascentsThatNoSearchMakesAreNotPassedOverInSilence(@TempDir Path out) {
        assertThat(Aee.ok("sample", "shells", "--kernel=slice", "--ascents=300", "--evaluations=5000", "--out", out)
                        .out())
                .contains("--ascents had no effect");
        assertThat(Report.summary(out).has("search")).isFalse();
    }
}
