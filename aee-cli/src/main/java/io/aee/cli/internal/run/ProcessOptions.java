package io.aee.cli.internal.run;

import io.aee.core.job.Driver;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options on which no draw depends. {@code aee resume} takes them too. */
final class ProcessOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use (default: all cores). The draws do not depend on it.")
    @Nullable
    Integer threads;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "Time between checkpoints (default: 30); 0 saves after every block.")
    Duration checkpointEvery = Driver.DEFAULT_INTERVAL;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run sample's blocks on a Spark cluster, such as spark://host:7077, to the same draws.")
    @Nullable
    String spark;

    @Option(names = "--strict", description = "Exit with status 3 if the verdict is unreliable.")
    boolean strict;

    @Option(names = "--quiet", description = "Show no progress.")
    boolean quiet;
}
