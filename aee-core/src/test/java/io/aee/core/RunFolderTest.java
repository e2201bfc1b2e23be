package io.aee.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import io.aee.api.BadInputException;
import io.aee.api.ContinuousTarget;
import io.aee.core.job.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    @TempDir
    Path work;

    private static final String[] MATRIX_BY_ROWS = {"log.sigma", "b[1,1]", "b[1,2]", "b[2,1]", "b[2,2]"};

    /** A standard normal with the given names. */
    record Normal(List<String> names) implements ContinuousTarget {
        @Override
        public int dimension() {
            return names.size();
        }

        @Override
        public double logDensity(double[] x) {
            return -Arrays.stream(x).map(value -> value * value).sum() / 2;
        }
    }

    private static Sampler sampler(Listener listener, String... names) {
        Settings settings = Settings.builder()
                .evaluations(20_000)
                .replicates(2)
                .draws(50)
                .blockSize(50)
                .build();
        return Guice.createInjector(new AeeModule(), binder -> {
                    binder.bind(AeeModule.TARGET).toInstance(new Normal(List.of(names)));
                    binder.bind(Settings.class).toInstance(settings);
                    Multibinder.newSetBinder(binder, Listener.class)
                            .addBinding()
                            .toInstance(listener);
                })
                .getInstance(Sampler.class);
    }

    private static Sampler sampler(String... names) {
        return sampler(run -> {}, names);
    }

    @Test
    void aProgramThatDiesResumesToTheDrawsOfAnUnbrokenRun() {
        RunFolder.at(work.resolve("whole")).write(sampler("x").run());
        RunFolder folder = RunFolder.at(work.resolve("broken")).withCheckpointEvery(Duration.ZERO);
        assertThat(folder.holdsRun()).isFalse();
        Listener crash = run -> {
            if (run.evaluations() > 12_000) {
                throw new IllegalStateException("crash");
            }
        };
        assertThatThrownBy(() -> folder.run(sampler(crash, "x"))).hasStackTraceContaining("crash");

        assertThat(folder.holdsRun()).isTrue();
        assertThat(folder.resume(sampler(run -> assertThat(run.evaluations()).isGreaterThan(12_000), "x"))
                        .finished())
                .isTrue();
        assertThat(work.resolve("broken/draws-2.csv")).hasSameBinaryContentAs(work.resolve("whole/draws-2.csv"));
    }

    @Test
    void aChangedInputOrModelIsRefused() throws IOException {
        Path data = Files.writeString(work.resolve("data.csv"), "1");
        RunFolder folder = RunFolder.at(work.resolve("run")).withInputs(data);
        folder.run(sampler("x"));
        assertThatThrownBy(() -> folder.run(sampler("x"))).hasMessageContaining("holds an earlier run");
        assertThatThrownBy(() -> folder.resume(sampler("x", "y"))).isInstanceOf(BadInputException.class);
        Files.writeString(data, "2");
        assertThatThrownBy(() -> folder.resume(sampler("x"))).hasMessageContaining("data.csv has changed");
    }

    @Test
    void drawsReadBackExactlyAndAwkwardNamesStayText() throws IOException {
        String[] names = {"b[1,2]", "=cmd()", "say \"#\"", "two\nlines", "</script>\u00b5"};
        Result result = RunFolder.at(work).run(sampler(names));

        List<String> rows = Files.readAllLines(work.resolve("draws-1.csv")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(rows.get(0)).isEqualTo("lp__,\"b[1,2]\",'=cmd(),\"say \"\"#\"\"\",two lines,</script>\u00b5");
        Result.Draws draws = result.draws().get(0);
        assertThat(rows).hasSize(1 + draws.size());
        assertThat(Double.parseDouble(rows.get(7).split(",", -1)[3])).isEqualTo(draws.value(6, 2));
        assertThat(Json.objects(Json.read(work.resolve("summary.json")).get("parameters")))
                .map(parameter -> parameter.get("name"))
                .containsExactly((Object[]) names);
    }

    @Test
    void namesThatStansReadersMisreadGetCopiesThatTheyDoNot() throws IOException {
        Result result = RunFolder.at(work.resolve("odd")).run(sampler(MATRIX_BY_ROWS));
        RunFolder.at(work.resolve("plain")).run(sampler("x.1", "x.2"));

        List<String> lines = Files.readAllLines(work.resolve("odd/stan/draws-2.csv"));
        int header = lines.indexOf("lp__,log_sigma,b.1.1,b.2.1,b.1.2,b.2.2");
        assertThat(Double.parseDouble(lines.get(header + 1).split(",", -1)[3]))
                .isEqualTo(result.draws().get(1).value(0, 3));
        assertThat(work.resolve("odd/draws-2.csv")).content().contains("\nlp__,log.sigma,\"b[1,1]\",");
        assertThat(work.resolve("plain/stan")).doesNotExist();
        // What CmdStanPy and CmdStanR look up. The first refuses a warm-up of 0, and draws that no comment follows.
        assertThat(lines.subList(0, header))
                .contains(
                        "# model = normal_model", "# algorithm = fixed_param", "# metric = unit_e", "# num_warmup = 1")
                .contains("# save_warmup = 0", "# id = 2", "# num_samples = " + (lines.size() - header - 3));
        assertThat(lines.subList(lines.size() - 2, lines.size())).allMatch(line -> line.startsWith("#"));
    }

    @Test
    @Tag("external")
    void rstanAndPosteriorReadTheCopiesAsAMatrix() throws Exception {
        Result result = RunFolder.at(work).run(sampler(MATRIX_BY_ROWS));

        List<String> words = runR("fit <- read_stan_csv(Sys.glob('stan/draws-*.csv'));"
                + " draws <- posterior::as_draws_array(as.array(fit));"
                + " cat(fit@model_pars, fit@par_dims$b, sprintf('%.17g', draws[5, 2, 'b[1,2]']))");

        assertThat(words).startsWith("log_sigma", "b", "lp__", "2", "2");
        assertThat(Double.parseDouble(words.get(5)))
                .isCloseTo(result.draws().get(1).value(4, 2), within(1e-14));
    }

    @Test
    @Tag("external")
    void rstanReadsTheDrawsWithoutAWarning() throws Exception {
        Result result = RunFolder.at(work).run(sampler("x.1", "x.2", "tau"));
        List<String> words = runR("draws <- as.array(read_stan_csv(Sys.glob('draws-*.csv')));"
                + " cat(dim(draws), dimnames(draws)$parameters, sprintf('%.17g', draws[5, 2, 'tau']))");

        Result.Draws second = result.draws().get(1);
        assertThat(words).startsWith(Integer.toString(second.size()), "2", "4", "x[1]", "x[2]", "tau", "lp__");
        assertThat(Double.parseDouble(words.get(7))).isCloseTo(second.value(4, 2), within(1e-14));
    }

    /** Returns the words that a script prints. A warning fails it. */
    private List<String> runR(String script) throws Exception {
        Process r = new ProcessBuilder(
                        "Rscript", "-e", "suppressMessages(library(rstan)); options(warn = 2); " + script)
                .directory(work.toFile())
                .redirectError(work.resolve("errors").toFile())
                .start();
        List<String> words = List.of(new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" "));
        assertThat(r.waitFor()).as(Files.readString(work.resolve("errors"))).isZero();
        return words;
    }
}
