package io.aee.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** A worker that speaks as the Python package does, for the {@link Rehearsal}. Its likelihood is flat. */
final class RehearsedWorker implements AutoCloseable {
    private static final String GREETING =
            "aee version 2\naee parameter x uniform 0 1\naee batch\naee binary\naee ready\n";

    /** Among the temporary files, since a socket's path must be short. */
    final Path socket = Files.createTempDirectory("aee-").resolve("socket");

    private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);

    /** Serves one connection, in the background. */
    RehearsedWorker() throws IOException {
        server.bind(UnixDomainSocketAddress.of(socket));
        Thread thread = new Thread(this::serve, "aee-rehearsed-worker");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve() {
        try (SocketChannel link = server.accept()) {
            BufferedReader questions = new BufferedReader(Channels.newReader(link, StandardCharsets.US_ASCII));
            Writer answers = Channels.newWriter(link, StandardCharsets.US_ASCII);
            answers.append(GREETING).flush();
            for (String line = questions.readLine(); line != null; line = questions.readLine()) {
                String[] words = line.split(" ", -1);
                byte[] zeros = new byte[Base64.getDecoder().decode(words[2]).length];
                answers.append(words[0] + " " + Base64.getEncoder().encodeToString(zeros) + "\n")
                        .flush();
            }
        } catch (IOException closed) {
            // The rehearsal is over.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.delete(socket);
        Files.delete(socket.resolveSibling(""));
    }
}
