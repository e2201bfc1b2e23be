package io.aee.cli.internal.motif;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.core.job.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data in which something other than a factor's motif stands out, or the motif itself fills the background. */
class HardCasesTest {
    private final RandomGenerator random = new SplittableRandom(1);

    @TempDir
    Path dir;

    private String bases(int length) {
        return random.ints(length, 0, 4)
                .mapToObj(base -> "ACGT".substring(base, base + 1))
                .collect(Collectors.joining());
    }

    /** One site model and a small budget keep the tests quick. */
    private static MotifRun run(Path fasta, String... options) throws IOException {
        return MotifRun.of(
                fasta,
                Stream.concat(Stream.of("--sites=any", "--evaluations=1000"), Stream.of(options))
                        .toArray());
    }

    private Path fasta(int count, IntFunction<String> sequence) throws IOException {
        return Files.write(
                dir.resolve("in.fa"),
                IntStream.range(0, count)
                        .mapToObj(i -> ">s" + i + "\n" + sequence.apply(i))
                        .toList());
    }

    @Test
    void aShortPalindromeInEveryReadKeepsItsWidthAndItsSites() throws IOException {
        Path fasta = fasta(150, i -> bases(9) + "CATG" + bases(9));
        MotifRun run = run(fasta);
        assertThat(run.ofMotifs("consensus")).containsExactly("CATG");
        assertThat(run.ofMotifs("sequences_with_site")).containsExactly(150);
        assertThat((Integer)
                        run(fasta, "--width=8").ofMotifs("sequences_with_site").get(0))
                .isGreaterThan(145);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CA", "U"})
    void aRepeatInMostReadsOfRnaIsMaskedWithANoteOrFoundButLeavesNoEmptyMotif(String unit) throws IOException {
        String repeat = unit.repeat(20);
        Path fasta = fasta(120, i -> {
            String insert = i % 5 == 0 ? "" : repeat.substring(0, random.nextInt(8, 18));
            int before = random.nextInt(30);
            return (bases(before) + insert + bases(50 - before - insert.length())).replace('T', 'U');
        });
        MotifRun masked = run(fasta, "--motifs=2");
        assertThat(masked.out())
                .contains("forward strand", "repeats-masked", "most often of " + (unit.equals("U") ? "U" : "AC"));
        assertThat(Json.objects(masked.summary().get("motifs")))
                .filteredOn(motif -> motif.get("significant").equals(true))
                .allMatch(motif -> motif.get("consensus").toString().contains(repeat.substring(0, 6)));
        MotifRun kept = run(fasta, "--set=repeats=keep", "--motifs=1");
        assertThat(kept.ofMotifs("consensus").get(0).toString()).contains(repeat.substring(0, 8));
        assertThat(kept.ofMotifs("significant")).containsExactly(true);
        assertThat(kept.folder().resolve("motifs.rna.meme")).content().contains("ALPHABET= ACGU", " U 0.");
        assertThat(kept.folder().resolve("motifs.meme")).content().contains("ALPHABET= ACGT", " T 0.");
    }

    @Test
    void primersAreMaskedWithANote() throws IOException {
        String head = bases(18);
        String tail = bases(22);
        MotifRun run = run(fasta(
                100, i -> head + bases(i % 12) + (i % 2 == 0 ? Peaks.SECOND : bases(10)) + bases(12 - i % 12) + tail));
        assertThat(run.ofMotifs("consensus")).containsExactly(Peaks.SECOND);
        assertThat(run.out()).contains("begin with " + head + " and end with " + tail);
    }

    @ParameterizedTest
    @CsvSource({"AGATCGGAAGAGCACACG, universal adapter", "GTCCATTAGGCATCGATTGCAGTA, hardly vary"})
    void anAdapterComesAfterTheMotifWithAWarning(String adapter, String warning) throws IOException {
        Peaks peaks = new Peaks(80, 1).plant(Peaks.FIRST, 0, 25, 0);
        IntStream.range(20, 80).forEach(i -> peaks.put(i, 35 + Peaks.start(i), adapter));
        MotifRun run = run(peaks.write(dir.resolve("in.fa")));
        assertThat(run.ofMotifs("consensus")).hasSize(2).startsWith(Peaks.FIRST);
        assertThat(run.out()).contains("motif-2 is probably no binding motif", warning);
    }

    @Test
    void divergedCopiesOfATransposonAreNoMotifOrAreCalledWhatTheyAre() throws IOException {
        String element = bases(70);
        Supplier<String> copy = () -> element.chars()
                .mapToObj(base -> random.nextInt(10) == 0 ? bases(1) : Character.toString(base))
                .collect(Collectors.joining());
        MotifRun run = run(
                fasta(60, i -> bases(20 + i % 9) + (i % 2 == 0 ? Peaks.FIRST + bases(60) : copy.get()) + bases(20)));
        assertThat(run.ofMotifs("consensus")).containsExactly(Peaks.FIRST);
        assertThat(run.out()).contains("repeated-stretches");
        assertThat(run(fasta(30, i -> bases(20 + i % 9) + copy.get()), "--set=repeats=keep", "--motifs=1")
                        .out())
                .contains("copies of a transposon");
    }

    @Test
    void aWeakMotifNearTheEndsOfAFewPromotersIsFoundThere() throws IOException {
        MotifRun run = MotifRun.of(
                fasta(7, i -> bases(700 - 20 * i) + "AGGTCAAGG" + bases(60 + 20 * i)),
                "--motifs=1",
                "--evaluations=2000");
        assertThat(run.ofMotifs("site_model")).containsExactly("proximal");
        assertThat(run.table("sites.bed"))
                .filteredOn(row -> Math.abs(Integer.parseInt(row.get(1))
                                - 700
                                + 20 * Integer.parseInt(row.get(0).substring(1)))
                        < 5)
                .hasSize(7);
    }

    @Test
    void aFlagMasksLowerCase() throws IOException {
        Path fasta =
                fasta(40, i -> bases(20) + Peaks.FIRST.toLowerCase(Locale.ROOT) + bases(9) + Peaks.SECOND + bases(20));
        MotifRun run = run(fasta, "--mask-lower-case");
        assertThat(run.ofMotifs("consensus")).containsExactly(Peaks.SECOND);
        assertThat(run.out()).contains("480 bases in lower case");
    }
}
