package io.aee.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Binder;
import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.core.SamplingException;
import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarFile;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark runs inside this JVM, unless {@code with-cluster.sh} names a real master, as in {@code .ci/checks/spark.sh}. */
class SparkClusterTest {
    private static final SlowModel MODEL = SlowModel.free(2, 2, 1000);

    private record Holding(Object thing) implements Module, Serializable {
        @Override
        public void configure(Binder binder) {
            throw new IllegalArgumentException("no " + thing + " here");
        }
    }

    @Test
    void runsInTheCallersApplicationAndLeavesItRunning() {
        try (JavaSparkContext context = Connection.open(System.getenv().getOrDefault("SPARK_MASTER", "local[2]"))) {
            try (SparkCluster cluster = SparkCluster.on(context, MODEL)) {
                assertThat(SlowModel.trace(MODEL.on(cluster).run()))
                        .isNotEmpty()
                        .containsExactly(SlowModel.trace(MODEL.local().run()));
            }
            try (SparkCluster cluster = SparkCluster.on(context, new Holding("licence"))) {
                assertThatThrownBy(() -> MODEL.on(cluster).run())
                        .isInstanceOf(SamplingException.class)
                        .hasMessageContaining("no licence here");
            }
        }
    }

    @Test
    void anUnreachableMasterIsNamed() throws IOException {
        String master;
        try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            master = "spark://127.0.0.1:" + closed.getLocalPort();
        }
        assertThatThrownBy(() -> SparkCluster.connect(master, MODEL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot reach the Spark master " + master);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spark://127.0.0.1", "spark://127.0.0.1:port", "spark://", "127.0.0.1:7077"})
    void aMalformedMasterIsRefused(String master) {
        assertThatThrownBy(() -> SparkCluster.connect(master, MODEL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spark://HOST:PORT");
    }

    @Test
    void aModuleThatCannotTravelIsRefusedBeforeSparkStarts() {
        assertThatThrownBy(() -> SparkCluster.connect("local", new Holding(Optional.empty())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("java.util.Optional");
    }

    @Test
    void foldersOfClassesAreSentButNotFoldersOfSettings(@TempDir Path settings) throws IOException {
        Path classes = Path.of("target/test-classes").toAbsolutePath();
        assertThat(ClassPathShipper.entries(getClass().getClassLoader()))
                .contains(classes)
                .anyMatch(entry -> entry.getFileName().toString().startsWith("guice-"));
        try (JarFile jar =
                new JarFile(ClassPathShipper.pack(classes).orElseThrow().toFile())) {
            assertThat(jar.getEntry("io/aee/spark/SlowModel.class")).isNotNull();
        }
        Files.writeString(settings.resolve("spark-defaults.conf"), "spark.app.name x");
        assertThat(ClassPathShipper.pack(settings)).isEmpty();
    }
}
