package io.aee.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs and times whole processes. */
public final class Processes {
    /** The shell's {@code times} ends with the user and system time of its children, as in {@code 0m1.250s 0m0.040s}. */
    private static final Pattern TIMES = Pattern.compile("(\\d+)m([\\d.]+)s (\\d+)m([\\d.]+)s\\s*$");

    private Processes() {}

    /**
     * A process that has ended with status 0.
     *
     * @param output its standard output
     * @param wallSeconds the time that it took
     * @param cpuSeconds the user and system time of all its threads and children
     */
    public record Finished(String output, double wallSeconds, double cpuSeconds) {}

    /** Returns a file of the repository. */
    public static Path inRepository(String path) {
        return Path.of(System.getProperty("aee.root", ".")).resolve(path);
    }

    /** Returns the command that runs a class of the benchmarks in a JVM of its own. */
    public static List<String> java(List<String> jvmOptions, Class<?> main, String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        return command;
    }

    /** Runs a command to its end. If it fails, so does this, with what it wrote to standard error. */
    public static Finished run(List<String> command) {
        try (Scratch scratch = new Scratch()) {
            Path output = scratch.resolve("output");
            Path errors = scratch.resolve("errors");
            List<String> timed = new ArrayList<>(List.of("bash", "-c", "\"$@\" || exit; LC_ALL=C; times >&2", "bash"));
            timed.addAll(command);
            long start = System.nanoTime();
            int status = new ProcessBuilder(timed)
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile())
                    .start()
                    .waitFor();
            double wallSeconds = (System.nanoTime() - start) / 1e9;
            String log = Files.readString(errors);
            Matcher times = TIMES.matcher(log);
            if (status != 0 || !times.find()) {
                throw new IllegalStateException(command.get(0) + " ended with status " + status + ":\n" + log);
            }
            return new Finished(Files.readString(output), wallSeconds, seconds(times, 1) + seconds(times, 3));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static double seconds(Matcher times, int group) {
        return 60 * Double.parseDouble(times.group(group)) + Double.parseDouble(times.group(group + 1));
    }
}
