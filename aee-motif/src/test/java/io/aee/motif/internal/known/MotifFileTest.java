package io.aee.motif.internal.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotifFileTest {
    /** Four columns, so that a row for each base cannot be told from one for each column by its shape. */
    private static final double[] SHARES = {0.8, 0.1, 0.1, 0, 0, 1, 0, 0, 0.2, 0, 0.3, 0.5, 0, 0, 0.4, 0.6};

    static List<KnownMotif> read(String text) {
        return MotifFile.read(InputFile.of("db", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MEME version 4~~ALPHABET= ACGT~~Background letter frequencies~A 0.25 C 0.25 G 0.25 T 0.25~~MOTIF M1 Fos~"
                        + "letter-probability matrix: alength= 4 w= 4 nsites= 10 E= 0~ .8 .1 .1 0~0 1 0 0~0.2 0 3e-1 0.5~0 0 0.4 0.6~~URL x~",
                ">M1 Fos~A [ 8 0 2 0 ]~C [ 1 10 0 0 ]~G [ 1 0 3 4 ]~T [ 0 0 5 6 ]~",
                "\ufeff>M1\tFos\r~8 0 2 0\r~1 10 0 0\r~\r~1 0 3 4\r~0 0 5 6\r~",
                ">M1 Fos~U | 0 0 5 6~A | 8 0 2 0~C | 1 10 0 0~G | 1 0 3 4~",
                "AC  M1~XX~ID  V$FOS~NA  Fos~P0  A  C  T  G~01 8 1 0 1 A~02 0 10 0 0 C~03 2 0 5 3 K~04 0 0 6 4 K~XX~//~",
                ">ACKK\tFos/K562-ChIP/Homer\t5.1\t-30~0.8\t0.1\t0.1\t0~0\t1\t0\t0~0.2\t0\t0.3\t0.5~0\t0\t0.4\t0.6~"
            })
    void everyFormatGivesTheSameMotifs(String text) {
        assertThat(read(text + text)).hasSize(2).allSatisfy(motif -> {
            assertThat(motif.name()).isEqualTo("Fos");
            assertThat(motif.id()).isIn("M1", "Fos/K562-ChIP/Homer");
            assertThat(motif.frequencies().cells()).containsExactly(SHARES, within(1e-12));
            assertThat(motif.sites()).isEqualTo(text.contains("Homer") ? 20 : 10);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                ">s1~ACGTACGTACGTAAGG|it looks like sequences",
                ">M1~A [ 8 0 ]~C [ 1 10 ]~G [ 1 0 ]|four numbers",
                ">M1~A [ 8 0 ]~C [ 1 ]~G [ 1 0 ]~T [ 0 0 ]|not equally long",
                ">M1~A [ 8 -1.5 ]~C [ 1 1 ]~G [ 1 0 ]~T [ 0 0 ]|line 2: '-1.5' is no count",
                "MOTIF M1~letter-probability matrix: w= 3~1 0 0 0~0 1 0 0|has 2 rows, but w= says 3",
                "MOTIF M1~letter-probability matrix: w= 1~0,8 0,2 0 0|line 3: '0,8'",
                "MOTIF P1~letter-probability matrix: alength= 5~1 0 0 0 0|four numbers"
            })
    void aDamagedFileIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
