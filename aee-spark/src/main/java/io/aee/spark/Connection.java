package io.aee.spark;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.aee.api.BadInputException;
import io.aee.core.SamplingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application. Left to itself, Spark takes over a minute to give up on a master, with stack traces. */
final class Connection {
    private static final String STANDALONE = "spark://";
    private static final String FORM = "a Spark master is written spark://HOST:PORT, unlike ";
    private static final Duration TO_ACCEPT = Duration.ofSeconds(5);
    private static final Duration TO_REGISTER = Duration.ofSeconds(50);

    private Connection() {}

    static JavaSparkContext open(String master) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "aee")
                .setIfMissing("spark.ui.enabled", "false")
                // A block's tasks and replies hold the whole state of a run, which may pass Spark's limits.
                .setIfMissing("spark.rpc.message.maxSize", "2047")
                .setIfMissing("spark.driver.maxResultSize", "0");
        boolean standalone = master.startsWith(STANDALONE);
        if (!standalone && master.matches("[^/]*:\\d+")) {
            throw new BadInputException(FORM + master);
        }
        if (standalone ? reach(master).isLoopbackAddress() : master.startsWith("local")) {
            // Every executor is on this machine, so no port need be open to others.
            conf.setIfMissing(
                    "spark.driver.host", InetAddress.getLoopbackAddress().getHostAddress());
        }
        CompletableFuture<JavaSparkContext> started =
                CompletableFuture.supplyAsync(() -> start(conf), Connection::inBackground);
        try {
            // YARN and Kubernetes queue applications, so a wait there is no fault.
            return standalone ? started.get(TO_REGISTER.toSeconds(), TimeUnit.SECONDS) : started.get();
        } catch (TimeoutException e) {
            started.thenAccept(JavaSparkContext::close).isDone();
            throw new BadInputException(
                    master + " accepts connections, but did not answer as a Spark master within "
                            + TO_REGISTER.toSeconds() + " s: check the port (7077 by default) and Spark's version",
                    e);
        } catch (ExecutionException e) {
            throw new BadInputException("cannot start Spark on " + master + ": " + reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SamplingException("interrupted while connecting to " + master, e, null);
        }
    }

    /** Returns the first line of the deepest cause's message. */
    static String reason(Throwable failure) {
        Throwable cause = Throwables.getRootCause(failure);
        String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        return message.lines().findFirst().orElse("");
    }

    private static JavaSparkContext start(SparkConf conf) {
        return new JavaSparkContext(conf);
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "aee-spark-connect");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the address of the first of a URL's masters that accepts a connection. */
    private static InetAddress reach(String master) {
        List<String> addresses = List.of(master.substring(STANDALONE.length()).split(",", -1));
        String reason = "";
        for (String address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(parse(address), (int) TO_ACCEPT.toMillis() / addresses.size());
                return socket.getInetAddress();
            } catch (IOException e) {
                reason = e instanceof UnknownHostException ? "unknown host" : reason(e);
            }
        }
        throw new BadInputException("cannot reach the Spark master " + master + " (" + reason
                + "): check the address, and that the master is running");
    }

    private static InetSocketAddress parse(String address) {
        try {
            HostAndPort parts = HostAndPort.fromString(address);
            return new InetSocketAddress(parts.getHost(), parts.getPort());
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new BadInputException(FORM + STANDALONE + address, e);
        }
    }
}
