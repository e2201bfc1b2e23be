package io.aee.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One call of the command line, in this JVM.
 *
 * @param status its exit status
 * @param out its standard output
 * @param err its standard error
 */
public record Aee(int status, String out, String err) {
    /** Runs aee with these arguments, each turned into a string. */
    public static Aee run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), strings(args).toArray(String[]::new));
        return new Aee(status, out.toString(), err.toString());
    }

    /** Runs aee, which must finish. */
    public static Aee ok(Object... args) {
        Aee call = run(args);
        assertThat(call.status).as(call.err).isZero();
        return call;
    }

    /** Runs aee, which must refuse its input in one line, and returns that line. */
    public static String refusal(Object... args) {
        Aee call = run(args);
        assertThat(call.status).as(call.err).isEqualTo(2);
        assertThat(call.out).isEmpty();
        assertThat(call.err).hasLineCount(1).startsWith("aee: ").doesNotContain("Exception");
        return call.err;
    }

    /** Prepares aee in a JVM of its own, for what needs a signal or another working folder. */
    public static ProcessBuilder process(Path workingFolder, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(strings(args));
        return new ProcessBuilder(command)
                .directory(workingFolder.toFile())
                .redirectOutput(workingFolder.resolve("out.txt").toFile())
                .redirectError(workingFolder.resolve("err.txt").toFile());
    }

    /** A list stands for its elements, so that tests can share arguments. */
    private static List<String> strings(Object... args) {
        return Arrays.stream(args)
                .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
                .map(String::valueOf)
                .toList();
    }
}
