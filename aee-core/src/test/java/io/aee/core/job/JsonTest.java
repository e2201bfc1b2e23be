package io.aee.core.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @TempDir
    Path folder;

    @Test
    void numbersThatJsonLacksStayValid() throws IOException {
        StringWriter out = new StringWriter();
        Json.write(List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 2e-3, 7L), out);
        assertThat(out).hasToString("[ null, \"Infinity\", \"-Infinity\", 0.002, 7 ]\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesWithAByteOrderMark(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.json"), "\uFEFF{\"a\": [1, \"\u00b5\"]}\r\n", Charset.forName(encoding));
        assertThat(Json.read(file)).isEqualTo(Map.of("a", List.of(1, "\u00b5")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[1]", "{\"a\": 1", "{\"a\": [1,", "{\"a\": 1, \"a\": 2}", "{} {}", "seed = 1"})
    void namesTheLineOfAMistake(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), "\n" + text);
        assertThatThrownBy(() -> Json.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a.json is not valid JSON at line 2")
                .hasMessageNotContaining("\n");
    }
}
