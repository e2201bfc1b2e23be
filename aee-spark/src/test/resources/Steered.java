import io.aee.api.ContinuousTarget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Two modes, for .ci/checks/spark.sh, which steers the model by files in the folder $STEERING. With "slow" there, an
 * evaluation takes a while. With "fail", it throws on executors. With "hang", one executor renames that to "hanging",
 * writes its process id into it, and waits in the middle of its task to be killed.
 */
public class Steered implements ContinuousTarget {
    private static final Path STEERING = Path.of(System.getenv("STEERING"));
    private static final boolean EXECUTOR = System.getProperty("sun.java.command").contains("ExecutorBackend");

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double logDensity(double[] x) {
        if (Files.exists(STEERING.resolve("slow"))) {
            LockSupport.parkNanos(2_000_000);
        }
        if (EXECUTOR && Files.exists(STEERING.resolve("fail"))) {
            throw new ArithmeticException("told to fail");
        }
        if (EXECUTOR && STEERING.resolve("hang").toFile().renameTo(STEERING.resolve("hanging").toFile())) {
            hang();
        }
        return -Math.pow(x[0] * x[0] - 4, 2);
    }

    private static void hang() {
        try {
            Files.writeString(STEERING.resolve("hanging"), ProcessHandle.current().pid() + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        while (true) {
            LockSupport.park();
        }
    }
}
