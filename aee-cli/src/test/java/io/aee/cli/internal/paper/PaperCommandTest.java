package io.aee.cli.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Main;
import io.aee.cli.internal.shell.Shell;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
    private static final int SHRINK = 50;

    @TempDir
    Path folder;

    @Test
    void writesTheSamePageOnAnyNumberOfThreads() throws IOException {
        String printed = shrunken("one", "1");
        shrunken("three", "3");
        String page = Files.readString(folder.resolve("one/paper.html"));
        assertThat(folder.resolve("three/paper.html")).hasSameBinaryContentAs(folder.resolve("one/paper.html"));
        for (String heading :
                List.of("1. Two modes", "2. Ten dimensions", "3. Ring bounds", "4. Jump probability", "5. Motifs")) {
            assertThat(printed).contains(heading);
            assertThat(page).contains(heading + "</h2>");
        }
        assertThat(printed)
                .containsPattern("holds +In 2-D, the random walk never explores one mode")
                .containsPattern("holds +With unreachable rings EE never jumps")
                .contains("Of 23 claims");
    }

    @Test
    void refusesAFolderThatItCannotUseAndOverwritesNothing() throws IOException {
        Path earlier = Files.writeString(folder.resolve("paper.html"), "earlier");
        assertRefused("already holds a paper.html", "--out", folder.toString());
        assertRefused("cannot make the folder", "--out", earlier.toString());
        assertRefused("threads must be from 1", "--out", folder.resolve("new").toString(), "--threads", "0");
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    private static void assertRefused(String reason, String... options) {
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Stream.of("paper"), Stream.of(options)).toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), args))
                .isEqualTo(2);
        assertThat(err.toString()).contains(reason).hasLineCount(1);
    }

    private String shrunken(String name, String threads) {
        StringWriter out = new StringWriter();
        int status = Shell.parser(new PaperCommand(SHRINK))
                .setOut(new PrintWriter(out))
                .execute("--quiet", "--out", folder.resolve(name).toString(), "--threads", threads);
        assertThat(status).isZero();
        return out.toString();
    }
}
